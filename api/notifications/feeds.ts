import { limits } from '../../domain/limits.ts';
import { feedIds, Notification } from '../../domain/notifications/notification.ts';
import { Flag, Id, List, OneOf, Shape, Text } from '../../domain/shapes/schema.ts';
import { completeFeedBatch, discardFeed, nextBatch } from '../../services/notifications/index.ts';
import { NO_CONTENT, route } from '../http/route.ts';
import { typesRoute } from './webhooks.ts';

const PATH = '/eventnotifications/v2';
const polling = { permission: 'EventNotificationsAccess', bare: 'both' } as const;
const feedId = OneOf(feedIds);

export const feedRoutes = [
  route({
    ...polling,
    method: 'get',
    path: `${PATH}/:feedId/next`,
    summary: 'Get the next batch of notifications',
    params: Shape({ feedId }),
    status: 200,
    mayBeEmpty: true,
    response: Shape({ batchId: Id, notifications: List(Notification), moreAvailable: Flag }),
    handle: async (ctx, { params }) => (await nextBatch(ctx, params.feedId)) ?? NO_CONTENT,
  }),
  route({
    ...polling,
    method: 'post',
    path: `${PATH}/:feedId/:batchId/complete`,
    summary: 'Complete a batch of notifications',
    params: Shape({ feedId, batchId: Text(limits.name) }),
    status: 202,
    handle: (ctx, { params }) => completeFeedBatch(ctx, params.feedId, params.batchId.toLowerCase()),
  }),
  route({
    ...polling,
    method: 'put',
    path: `${PATH}/:feedId/discardAll`,
    summary: 'Discard the waiting notifications of a feed',
    operationId: 'discardAllThatWaitsInFeed',
    params: Shape({ feedId }),
    status: 202,
    handle: (ctx, { params }) => discardFeed(ctx, params.feedId),
  }),
  typesRoute(PATH, 'EventNotificationsAccess', 'List the types of notification'),
];
