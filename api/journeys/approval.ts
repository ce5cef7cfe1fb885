import {
  Amount,
  described,
  Flag,
  Id,
  Instant,
  List,
  named,
  Shape,
  Text,
} from '../../domain/shapes/schema.ts';
import { showApproval } from '../../services/journeys/index.ts';
import { route } from '../http/route.ts';

const Obstacle = Shape(
  { field: Text(), code: Text(), message: Text() },
  {
    task: described(Shape({ id: Id, name: Text() }), 'The task that mends it. Send its id as `sendBackTo`.'),
  },
);

const ApprovalShown = named(
  'Approval',
  Shape(
    {
      state: described(Text(), 'Stands for the case as it is now. Send it with the outcome.'),
      isFinal: described(Flag, 'Whether verification follows with no more data collected.'),
      obstacles: described(List(Obstacle), 'While there are any, Approve is refused.'),
      sendBacks: List(Shape({ taskId: Id, at: Instant }, { by: Id, message: Text() })),
    },
    {
      screening: described(Shape({ findings: List(Text()) }), 'Null without the permission ScreeningAccess.'),
      risk: described(
        Shape(
          {},
          {
            calculated: Shape({ category: Text() }, { level: Amount }),
            override: Shape({ category: Text(), reason: Text(), at: Instant }, { level: Amount, by: Id }),
          },
        ),
        'Null without the permission RiskAssessmentAccess.',
      ),
      ownership: described(
        Shape({ missing: List(Text()) }),
        'Null without the permission AssociationAccess.',
      ),
    },
  ),
);

export const approvalRoute = route({
  method: 'get',
  path: '/api/v1/journeys/:journeyId/tasks/:taskId/approval',
  summary: 'Get what the approver of a review task must see',
  permission: 'JourneyAccess',
  params: Shape({ journeyId: Id, taskId: Id }),
  status: 200,
  response: ApprovalShown,
  async handle(ctx, { params }) {
    const { findings, missingOwners, ...shown } = await showApproval(ctx, params.journeyId, params.taskId);
    return {
      ...shown,
      screening: findings && { findings },
      ownership: missingOwners && { missing: missingOwners },
    };
  },
});
