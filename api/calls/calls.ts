import { attemptCount, callKinds, callStatuses } from '../../domain/calls/call.ts';
import { CallAnswer } from '../../domain/calls/messages.ts';
import { CALLBACKS } from '../../domain/calls/service.ts';
import { limits } from '../../domain/limits.ts';
import {
  described,
  Dictionary,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  Name,
  named,
  OneOf,
  Shape,
  Text,
} from '../../domain/shapes/schema.ts';
import { listCalls, receiveAnswer } from '../../services/calls/index.ts';
import { openRoute, route } from '../http/route.ts';

const Attempt = Shape(
  { number: Integer(), at: Instant, code: described(Name, 'ANSWERED, ACCEPTED, or the code of a failure.') },
  { message: Text() },
);

const Shown = named(
  'ServiceCall',
  Shape(
    {
      id: described(Id, 'Also the idempotency key of every attempt.'),
      type: OneOf(callKinds),
      taskId: Id,
      service: Name,
      entityId: Id,
      datakeys: described(List(Name), 'Of the fields that were sent.'),
      status: OneOf(callStatuses),
      isCurrent: described(Flag, 'False if a later call of the task has taken its place.'),
      attemptCount: Integer(),
      attempts: described(List(Attempt), 'The latest 50.'),
      started: Instant,
      answerBy: Instant,
      documentIds: described(List(Id), 'The evidence that came with the answer.'),
    },
    {
      entityName: Text(),
      nextAttempt: Instant,
      link: described(Text(limits.url), 'Where the person goes, while the call waits for its answer.'),
      outcome: Text(),
      values: Dictionary(Text()),
      error: Text(),
      ended: Instant,
      workflowUrl: described(Text(limits.url), 'Its page in the Temporal UI, if that has an address.'),
    },
  ),
);

export const callRoutes = [
  route({
    method: 'get',
    path: '/api/v1/journeys/:journeyId/calls',
    summary: "List a journey's calls to services",
    permission: 'JourneyAccess',
    params: Shape({ journeyId: Id }),
    query: Shape({}, { taskId: Id }),
    status: 200,
    response: List(Shown),
    handle: async (ctx, { params, query }) =>
      (await listCalls(ctx, params.journeyId, query.taskId)).map((call) => ({
        ...call,
        type: call.kind,
        attemptCount: attemptCount(call),
        nextAttempt: call.status === 'Sending' ? call.dueAt : null,
        link: call.status === 'Waiting' ? call.link : null,
        values: call.answerValues,
        started: call.createdAt,
        ended: call.endedAt,
      })),
  }),
  openRoute({
    method: 'post',
    path: `${CALLBACKS}/:token`,
    summary: 'Answer a call through its callbackUrl',
    params: Shape({ token: Text() }),
    callback: true,
    bare: 'request',
    body: CallAnswer,
    status: 202,
    handle: (platform, { params, body }) => receiveAnswer(platform, params.token, body),
  }),
];
