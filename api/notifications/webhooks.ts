import type { Permission } from '../../domain/access/permissions.ts';
import { limits } from '../../domain/limits.ts';
import { notificationTypes } from '../../domain/notifications/notification.ts';
import {
  deliveryStatuses,
  isEnabled,
  webhookStatuses,
  type Webhook,
} from '../../domain/notifications/webhook.ts';
import { fault, invalid, type Fault } from '../../domain/refusal.ts';
import {
  Amount,
  described,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  Name,
  OneOf,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import {
  addWebhook,
  attemptsOf,
  changeWebhook,
  getWebhook,
  listWebhooks,
  removeWebhook,
  replayWebhook,
  testWebhook,
  type WebhookRequest,
} from '../../services/notifications/index.ts';
import type { Presentable } from '../http/present.ts';
import { route, type Route } from '../http/route.ts';
import { eventTypeWarnings } from '../../domain/notifications/subscription.ts';

const PATH = '/webhooks/v1/webhooks';
const managing = { permission: 'WebhookManagement', bare: 'both', status: 200, command: true } as const;
const reading = { method: 'get', permission: 'WebhookAccess', bare: 'both', status: 200 } as const;
const one = Shape({ webhookId: Id });

const Kind = described(OneOf(['Single', 'Batch']), 'A batch is a JSON array.');
const target = { url: Text(limits.url), eventTypes: described(List(Name), '"*" is all.') };
const required = { ...target, enabled: Flag };
const optional = { name: Text(limits.name), type: Kind, batchSize: Integer(0, 100) };
const Secret = Text(limits.lookupValue);
const emailAddresses = described(List(Text(limits.name)), 'Gets a warning, since no mail is sent.');
const Changed = Shape({ enabled: Flag }, { ...target, ...optional, secret: Secret, emailAddresses });

const outcome = Shape({ status: OneOf(deliveryStatuses) }, { httpStatusCode: Integer(), error: Text() });
const Deliveries = List(
  Shape({ ...outcome.properties, id: Amount, attemptedAt: Instant, notificationIds: List(Id) }),
  limits.page,
);
const Shown = Shape(
  { id: Id, ...required, status: OneOf(webhookStatuses) },
  { ...optional, nextAttemptAt: Instant },
);

type Changed = Static<typeof Changed>;

function warningsOf({ eventTypes, emailAddresses: addresses = [] }: Changed): Fault[] {
  const noMail = fault(
    'emailAddresses',
    'NOT_SERVED',
    "get no mail when deliveries fail. Watch the webhook's status.",
  );
  return [...eventTypeWarnings(eventTypes), ...(addresses.length > 0 ? [noMail] : [])];
}

function readOptions({ name, type, batchSize }: Changed): Pick<WebhookRequest, 'name' | 'batchSize'> {
  return { name: name ?? null, batchSize: type === 'Batch' ? batchSize || 50 : null };
}

/** With both `url` and `eventTypes`, a request describes the whole webhook. Any other changes only what it names. */
function readChange(body: Changed): Parameters<typeof changeWebhook>[2] {
  const { enabled, url, eventTypes, secret } = body;
  const isWhole = url !== undefined && eventTypes !== undefined;
  if (!isWhole && body.batchSize && !body.type)
    throw invalid('type', 'REQUIRED', 'is required with a batchSize.');
  const { name, batchSize } = readOptions(body);
  return {
    ...{ enabled, url, eventTypes, secret },
    ...((isWhole || name !== null) && { name }),
    ...((isWhole || body.type) && { batchSize }),
  };
}

function presentWebhook(webhook: Webhook): Presentable<Static<typeof Shown>> {
  return {
    ...webhook,
    enabled: isEnabled(webhook),
    type: webhook.batchSize === null ? 'Single' : 'Batch',
    nextAttemptAt: webhook.dueAt,
  };
}

export function typesRoute(path: string, permission: Permission, summary: string): Route {
  return route({
    ...reading,
    path: `${path}/event-notification-types`,
    permission,
    summary,
    response: Shape({ eventTypes: List(Shape({ eventType: Name, title: Name })) }),
    handle: async () => ({
      eventTypes: notificationTypes.map((eventType) => ({ eventType, title: eventType })),
    }),
  });
}

export const webhookRoutes = [
  route({
    ...managing,
    method: 'post',
    path: PATH,
    summary: 'Add a webhook',
    body: Shape({ ...required, secret: { ...Secret, pattern: '\\S' } }, { ...optional, emailAddresses }),
    response: Shape({ webhookId: Id }),
    async handle(ctx, { body, warn }) {
      warn(warningsOf(body));
      return { webhookId: await addWebhook(ctx, { ...body, ...readOptions(body) }) };
    },
  }),
  route({
    ...managing,
    method: 'put',
    path: `${PATH}/:webhookId`,
    summary: 'Change a webhook',
    params: one,
    body: Changed,
    handle(ctx, { params, body, warn }) {
      warn(warningsOf(body));
      return changeWebhook(ctx, params.webhookId, readChange(body));
    },
  }),
  route({
    ...managing,
    method: 'delete',
    path: `${PATH}/:webhookId`,
    summary: 'Delete a webhook',
    params: one,
    handle: (ctx, { params }) => removeWebhook(ctx, params.webhookId),
  }),
  route({
    ...reading,
    path: PATH,
    summary: 'List the webhooks',
    response: Shape({ webHooks: List(Shown) }),
    handle: async (ctx) => ({ webHooks: (await listWebhooks(ctx)).map(presentWebhook) }),
  }),
  route({
    ...reading,
    path: `${PATH}/:webhookId`,
    summary: 'Get a webhook',
    params: one,
    response: Shape({ webhook: Shape({ ...Shown.properties, lastDeliveries: Deliveries }) }),
    handle: async (ctx, { params: { webhookId } }) => ({
      webhook: {
        ...presentWebhook(await getWebhook(ctx, webhookId)),
        lastDeliveries: await attemptsOf(ctx, webhookId, 20),
      },
    }),
  }),
  route({
    ...reading,
    permission: 'WebhookManagement',
    path: `${PATH}/:webhookId/test`,
    summary: 'Send a test notification to a webhook',
    params: one,
    response: Shape({ delivery: outcome }),
    handle: async (ctx, { params }) => ({ delivery: await testWebhook(ctx, params.webhookId) }),
  }),
  typesRoute(PATH, 'WebhookAccess', 'List the types that a webhook can take'),
  route({
    method: 'get',
    path: '/api/v1/webhooks/:webhookId/deliveries',
    summary: "List a webhook's deliveries, the latest first",
    permission: 'WebhookAccess',
    params: one,
    query: Shape(
      {},
      {
        size: Integer(1, limits.page),
        before: described(
          Integer(0, Number.MAX_SAFE_INTEGER),
          'The id of the last delivery of the page before.',
        ),
      },
    ),
    status: 200,
    response: Deliveries,
    handle: (ctx, { params, query }) => attemptsOf(ctx, params.webhookId, query.size ?? 100, query.before),
  }),
  route({
    method: 'post',
    path: '/api/v1/webhooks/:webhookId/replay',
    summary: 'Replay the notifications of a webhook',
    operationId: 'haveWebhookDeliverAgain',
    permission: 'WebhookManagement',
    params: one,
    body: Shape({}, { since: Instant, notificationId: Id }),
    status: 202,
    handle: (ctx, { params, body }) => replayWebhook(ctx, params.webhookId, body),
  }),
];
