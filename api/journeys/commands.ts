import { Id, Note, Shape } from '../../domain/shapes/schema.ts';
import { sendCommand } from '../../services/journeys/send-command.ts';
import { route } from '../http/route.ts';

const PATH = '/journeycommand/api/journey-instance/:journeyId';

export const journeyCommandRoutes = [
  route({
    method: 'put',
    path: `${PATH}/task/complete`,
    summary: 'Complete a task',
    permission: 'JourneyEdit',
    params: Shape({ journeyId: Id }),
    query: Shape({ taskId: Id }),
    status: 202,
    handle: (ctx, { params, query }) => sendCommand(ctx, params.journeyId, 'completeTask', query),
  }),
  route({
    method: 'put',
    path: `${PATH}/task/:taskId/reset`,
    summary: 'Retry a service task that shows an error',
    permission: 'JourneyEdit',
    params: Shape({ journeyId: Id, taskId: Id }),
    body: Shape({}, { comment: Note }),
    status: 202,
    handle: (ctx, { params: { journeyId, taskId }, body }) =>
      sendCommand(ctx, journeyId, 'retryTask', { ...body, taskId }),
  }),
  route({
    method: 'put',
    path: `${PATH}/abort`,
    summary: 'Cancel a journey and reject its draft',
    permission: 'JourneyCancel',
    params: Shape({ journeyId: Id }),
    body: Shape({}, { cancellationReason: Note, comments: Note }),
    status: 202,
    handle: (ctx, { params, body }) =>
      sendCommand(ctx, params.journeyId, 'cancelJourney', {
        reason: body.cancellationReason,
        comment: body.comments,
      }),
  }),
];
