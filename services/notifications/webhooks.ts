import { randomUUID } from 'node:crypto';
import { headPosition, positionBefore, positionOf } from '../../db/notifications/log.ts';
import * as store from '../../db/notifications/webhooks.ts';
import { holdsAll, type AccessLayers } from '../../domain/access/layers.ts';
import { layersOverseen } from '../../domain/access/reach.ts';
import type { NewEvent } from '../../domain/events.ts';
import { webhookDeliveryJob } from '../../domain/jobs/webhook-delivery.ts';
import { limits } from '../../domain/limits.ts';
import { readEventTypes } from '../../domain/notifications/subscription.ts';
import type { Webhook } from '../../domain/notifications/webhook.ts';
import { forbidden, invalid, notFound } from '../../domain/refusal.ts';
import { chainCommittedEvents } from '../audit/index.ts';
import type { Change, Context, LiveContext } from '../context.ts';
import { wakeJob } from '../jobs.ts';
import { transact } from '../transact.ts';

export const WEBHOOK_SECRET = 'webhook secret';

export interface WebhookRequest extends Pick<Webhook, 'name' | 'url' | 'eventTypes' | 'batchSize'> {
  enabled: boolean;
  /** With none, a webhook keeps the one that it has. */
  secret?: string;
}

export function webhookEvent(action: string, after: Webhook, before?: Webhook): NewEvent {
  // A URL's path or query often holds a token.
  const values = ({ name, url, eventTypes, status }: Webhook): object => ({
    name,
    origin: new URL(url).origin,
    eventTypes,
    status,
  });
  return {
    type: `webhook:${action}`,
    resourceType: 'Webhook',
    resourceId: after.id,
    before: before && values(before),
    after: values(after),
  };
}

function isInReach({ caller }: Context, { layers }: Webhook): boolean {
  return holdsAll(layersOverseen(caller), layers);
}

export async function listWebhooks(ctx: Context): Promise<Webhook[]> {
  return (await store.findWebhooks(ctx.db, ctx.caller.tenantId)).filter((each) => isInReach(ctx, each));
}

/** The same webhooks, oldest first, with their secrets. */
export async function openWebhooks(ctx: LiveContext): Promise<(Webhook & { secret: string })[]> {
  return (await store.findWebhooks(ctx.db, ctx.caller.tenantId))
    .filter((each) => isInReach(ctx, each))
    .map((each) => ({ ...each, secret: ctx.vault.open(WEBHOOK_SECRET, each.sealedSecret).toString() }));
}

export async function getWebhook(ctx: Context, id: string, lock = false): Promise<store.StoredWebhook> {
  const webhook = await store.findWebhook(ctx.db, ctx.caller.tenantId, id, lock);
  if (!webhook || !isInReach(ctx, webhook)) throw notFound(`Webhook ${id}`);
  return webhook;
}

export async function attemptsOf(
  ctx: Context,
  id: string,
  limit: number,
  before?: number,
): ReturnType<typeof store.findAttempts> {
  await getWebhook(ctx, id);
  return store.findAttempts(ctx.db, id, limit, before);
}

function callable({ outbound }: LiveContext, url: string): string {
  const cause = outbound.whyNotCallable(url);
  if (cause) throw invalid('url', 'INVALID_VALUE', cause);
  return url;
}

/**
 * It is told of what happens from now on, and of no more than its maker may see. Inside another change, the
 * caller must have chained the committed events before that change began.
 */
export async function addWebhook(
  ctx: LiveContext,
  request: WebhookRequest & { secret: string; layers?: AccessLayers },
): Promise<string> {
  const { name, url, eventTypes, batchSize, layers = layersOverseen(ctx.caller) } = request;
  const settings = { name, batchSize, url: callable(ctx, url), eventTypes: readEventTypes(eventTypes) };
  if (!holdsAll(layersOverseen(ctx.caller), layers))
    throw forbidden('A webhook cannot have an access layer that you do not have.');
  if (!('record' in ctx)) await chainCommittedEvents(ctx);
  return transact(ctx, async (change) => {
    const { db, caller, now } = change;
    const others = await store.findWebhooks(db, caller.tenantId);
    if (others.length >= limits.webhooks)
      throw invalid('webhooks', 'TOO_LARGE', `a tenant has up to ${limits.webhooks} webhooks.`);
    const status = request.enabled ? 'Enabled' : 'UserDisabled';
    const position = await headPosition(db, caller.tenantId);
    const webhook: Webhook = {
      ...settings,
      id: randomUUID(),
      layers,
      status,
      position,
      tries: 0,
      dueAt: null,
      version: 0,
      // Files tell webhooks with one name apart by their age, so those of one change must not tie.
      createdAt: new Date(
        Math.max(Date.parse(now), ...others.map((each) => Date.parse(each.createdAt) + 1)),
      ).toISOString(),
    };
    await store.saveWebhook(db, caller.tenantId, {
      ...webhook,
      sealedSecret: ctx.vault.seal(WEBHOOK_SECRET, Buffer.from(request.secret)),
    });
    change.record(webhookEvent('created', webhook));
    wakeJob(change, webhookDeliveryJob, webhook.id, 'Deliver notifications');
    return webhook.id;
  });
}

async function edit(
  ctx: Context,
  id: string,
  action: string,
  members: (before: Webhook, change: Change) => Promise<Partial<store.StoredWebhook>>,
): Promise<void> {
  await transact(ctx, async (change) => {
    const before = await getWebhook(change, id, true);
    const after = {
      ...before,
      ...(await members(before, change)),
      tries: 0,
      dueAt: null,
      version: before.version + 1,
    };
    await store.saveWebhook(change.db, change.caller.tenantId, after);
    change.record(webhookEvent(action, after, before));
    wakeJob(change, webhookDeliveryJob, id, 'Deliver notifications');
  });
}

/** What the request leaves out stays as it is. Enabling it resumes where it stopped, at once. */
export async function changeWebhook(
  ctx: LiveContext,
  id: string,
  { enabled, secret, url, eventTypes, ...others }: Partial<WebhookRequest> & Pick<WebhookRequest, 'enabled'>,
): Promise<void> {
  await edit(ctx, id, 'updated', async () => ({
    ...others,
    ...(url !== undefined && { url: callable(ctx, url) }),
    ...(eventTypes && { eventTypes: readEventTypes(eventTypes) }),
    ...(secret && { sealedSecret: ctx.vault.seal(WEBHOOK_SECRET, Buffer.from(secret)) }),
    status: enabled ? 'Enabled' : 'UserDisabled',
  }));
}

/** Delivers again, in order, from a notification or an instant. It never skips what is still waiting. */
export async function replayWebhook(
  ctx: Context,
  id: string,
  from: { notificationId?: string; since?: string },
): Promise<void> {
  await edit(ctx, id, 'replayed', async ({ position }, { db, caller: { tenantId } }) => {
    const { notificationId, since } = from;
    if (since !== undefined)
      return { position: Math.min(position, await positionBefore(db, tenantId, since)) };
    if (notificationId === undefined)
      throw invalid('since', 'REQUIRED', 'is required, unless a notificationId is given.');
    const found = await positionOf(db, tenantId, notificationId);
    if (found === undefined) throw notFound(`Notification ${notificationId}`);
    return { position: Math.min(position, found - 1) };
  });
}

export async function removeWebhook(ctx: Context, id: string): Promise<void> {
  await transact(ctx, async (change) => {
    change.record(webhookEvent('deleted', await getWebhook(change, id, true)));
    await store.deleteWebhook(change.db, id);
    wakeJob(change, webhookDeliveryJob, id, 'Deliver notifications');
  });
}
