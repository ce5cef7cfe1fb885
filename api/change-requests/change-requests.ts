import { requestStatuses } from '../../domain/change-requests/request.ts';
import { limits } from '../../domain/limits.ts';
import {
  described,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  Name,
  named,
  Note,
  OneOf,
  Shape,
  Text,
} from '../../domain/shapes/schema.ts';
import {
  approveRequest,
  kindNames,
  listRequests,
  rejectRequest,
  withdrawRequest,
} from '../../services/change-requests/index.ts';
import { route, type Route } from '../http/route.ts';

const REQUESTS = '/api/v1/change-requests';
const Status = OneOf(requestStatuses);

export const Reason = described(Note, 'Why, for the audit trail and for a second person.');

const RequestShown = named(
  'ChangeRequest',
  Shape(
    {
      id: Id,
      kind: OneOf(kindNames),
      label: Name,
      description: described(Text(), 'What approving it does.'),
      status: Status,
      askedBy: Id,
      askedAt: Instant,
      mayDecide: described(Flag, 'The caller may approve or reject it.'),
      mayWithdraw: Flag,
    },
    {
      entityId: Id,
      entityName: Text(),
      journeyId: Id,
      subject: described(Text(), 'The id of the party, provider, draft or review that it would change.'),
      reason: Note,
      decidedBy: Id,
      decidedAt: Instant,
      comment: Note,
    },
  ),
);

function decision(verb: string, summary: string, decide: typeof approveRequest): Route {
  return route({
    method: 'post',
    path: `${REQUESTS}/:requestId/${verb}`,
    summary,
    permission: 'EntityDataAccessAndSearch',
    params: Shape({ requestId: Id }),
    body: Shape({}, { comment: Note }),
    status: 202,
    handle: (ctx, { params, body }) => decide(ctx, params.requestId, body.comment),
  });
}

export const changeRequestRoutes = [
  route({
    method: 'get',
    path: REQUESTS,
    summary: 'List the changes that wait for a second person',
    permission: 'EntityDataAccessAndSearch',
    query: Shape(
      {},
      {
        status: described(Status, 'By default, Waiting.'),
        entityId: Id,
        journeyId: Id,
        from: described(Integer(0), 'How many to skip.'),
        size: described(Integer(1, limits.page), 'By default 50.'),
      },
    ),
    status: 200,
    response: Shape({ items: List(RequestShown, limits.page), hasMore: Flag }),
    handle: (ctx, { query }) => listRequests(ctx, query),
  }),
  decision('approve', 'Approve a change request, and make its change', approveRequest),
  decision('reject', 'Reject a change request', rejectRequest),
  decision('withdraw', 'Withdraw your own change request', withdrawRequest),
];
