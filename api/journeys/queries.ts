import { groupBy, mapValues } from '../../domain/collections.ts';
import { findTask } from '../../domain/journeys/commands.ts';
import { hasEnded } from '../../domain/journeys/journey.ts';
import { lifeCycleStatuses, purposeOf } from '../../domain/journeys/life-cycle.ts';
import { described, Dictionary, Id, List, OneOf, Shape, Text } from '../../domain/shapes/schema.ts';
import {
  journeysOfEntity,
  lifeCycleStatus,
  showJourney,
  workflowOfJourney,
} from '../../services/journeys/index.ts';
import { route } from '../http/route.ts';
import { approvalRoute } from './approval.ts';
import {
  JourneyHeadShown,
  JourneyShown,
  presentHead,
  presentJourney,
  presentTask,
  TaskShown,
} from './shapes.ts';

const PATH = '/journeyquery/api/journey-instance';
const reading = { method: 'get', permission: 'JourneyAccess', status: 200 } as const;

export const journeyQueryRoutes = [
  route({
    ...reading,
    path: `${PATH}/:journeyId`,
    summary: 'Get a journey',
    params: Shape({ journeyId: Id }),
    response: JourneyShown,
    handle: async (ctx, { params }) => presentJourney(await showJourney(ctx, params.journeyId)),
  }),
  route({
    ...reading,
    path: `${PATH}/:journeyId/task/:taskId`,
    summary: 'Get a task',
    params: Shape({ journeyId: Id, taskId: Id }),
    response: TaskShown,
    async handle(ctx, { params }) {
      const { plan, journey } = await showJourney(ctx, params.journeyId);
      const { node, step } = findTask(plan, journey, params.taskId);
      return presentTask(node, step);
    },
  }),
  approvalRoute,
  route({
    ...reading,
    path: '/api/v1/journeys/:journeyId/workflow',
    summary: "Find a journey's workflow in Temporal",
    params: Shape({ journeyId: Id }),
    response: Shape(
      { workflowId: Text() },
      { url: described(Text(), 'Its page, if TEMPORAL_UI_URL is set.') },
    ),
    handle: (ctx, { params }) => workflowOfJourney(ctx, params.journeyId),
  }),
  route({
    ...reading,
    path: `${PATH}/search`,
    summary: 'List the journeys of an entity',
    query: Shape({ entityId: Id }),
    response: List(JourneyHeadShown),
    handle: async (ctx, { query }) => (await journeysOfEntity(ctx, query.entityId)).map(presentHead),
  }),
  route({
    ...reading,
    path: `${PATH}/lifecycle-status/entity/:entityId`,
    summary: 'Get the life-cycle status of an entity',
    params: Shape({ entityId: Id }),
    response: Shape({
      status: OneOf(lifeCycleStatuses),
      factors: Dictionary(
        Shape({
          status: OneOf(['Done', 'InProgress', 'Cancelled']),
          journeys: List(
            Shape({ journeyId: Id, name: Text(), status: Text() }, { jurisdictions: List(Text()) }),
          ),
        }),
      ),
    }),
    async handle(ctx, { params }) {
      const { status, journeys } = await lifeCycleStatus(ctx, params.entityId);
      const byPurpose = Object.fromEntries(groupBy(journeys.map(presentHead), ({ type }) => purposeOf(type)));
      const factors = mapValues(byPurpose, (heads) => {
        const ended = heads.some((head) => head.status === 'Done') ? 'Done' : 'Cancelled';
        return {
          status: heads.every(hasEnded) ? ended : 'InProgress',
          journeys: heads.map((head) => ({ ...head, journeyId: head.id })),
        } as const;
      });
      return { status, factors };
    },
  }),
];
