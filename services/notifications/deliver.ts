import { randomUUID } from 'node:crypto';
import { OutboundError } from '../../adapters/outbound/client.ts';
import { headPosition } from '../../db/notifications/log.ts';
import { findWebhook, logAttempt, moveWebhook, type StoredWebhook } from '../../db/notifications/webhooks.ts';
import { findWebhooksBehind } from '../../db/unfinished.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import type { JobRef, Progress } from '../../domain/jobs/job.ts';
import { webhookDeliveryJob } from '../../domain/jobs/webhook-delivery.ts';
import type { Presented } from '../../domain/notifications/notification.ts';
import { typesOfSubscription } from '../../domain/notifications/subscription.ts';
import { signatureOf } from '../../domain/notifications/signature.ts';
import { afterFailure, isEnabled, type Attempt, type Webhook } from '../../domain/notifications/webhook.ts';
import { getSettings } from '../configuration/index.ts';
import type { Context, LiveContext, Platform } from '../context.ts';
import { implementJob } from '../jobs.ts';
import type { Log } from '../log.ts';
import { transact } from '../transact.ts';
import { readNotifications } from './read.ts';
import { getWebhook, WEBHOOK_SECRET, webhookEvent } from './webhooks.ts';

const TIMEOUT_MS = 10_000;
const TEST_TIMEOUT_MS = 5_000;
const PAGE = 100;

/** `cause` is a code for the log. */
type Outcome = Pick<Attempt, 'status' | 'httpStatusCode' | 'error'> & { cause: string };

async function post(
  { db, outbound, vault }: Platform,
  webhook: StoredWebhook,
  notifications: Presented[],
  timeoutMs: number,
): Promise<Outcome> {
  const body = JSON.stringify(webhook.batchSize === null ? notifications[0] : notifications);
  const headers = {
    'content-type': 'application/json',
    'x-fenx-signature': signatureOf(vault.open(WEBHOOK_SECRET, webhook.sealedSecret), body),
  };
  const about = { attemptedAt: new Date().toISOString(), notificationIds: notifications.map(({ id }) => id) };
  const { cause, ...outcome } = await outbound
    .send({ method: 'POST', url: webhook.url, headers, body, timeoutMs, statusOnly: true })
    .then(
      ({ status }): Outcome => ({
        status: status < 400 ? 'Successful' : 'Failed',
        httpStatusCode: status,
        error: null,
        cause: `HTTP_${status}`,
      }),
      (error: unknown): Outcome => {
        if (!(error instanceof OutboundError)) throw error;
        return {
          status: error.code === 'TIMEOUT' ? 'TimedOut' : 'Failed',
          httpStatusCode: null,
          error: error.message,
          cause: error.code,
        };
      },
    );
  await logAttempt(db, webhook.id, { ...about, ...outcome });
  return { ...outcome, cause };
}

/** Plans a retry, or disables the webhook. The log gets the first failure in a row, and the disabling. */
async function fail(ctx: Context, log: Log, webhook: Webhook, cause: string): Promise<void> {
  const { webhookRetrySeconds = 120 } = await getSettings(ctx);
  const next = afterFailure(webhook, webhookRetrySeconds, Date.now());
  const counted = await transact(ctx, async (change) => {
    if (!(await moveWebhook(change.db, webhook, next))) return false;
    if (!isEnabled(next)) change.record(webhookEvent('disabled', { ...webhook, ...next }, webhook));
    return true;
  });
  if (!counted) return;
  const about = { tenantId: ctx.caller.tenantId, webhookId: webhook.id, cause };
  if (!isEnabled(next)) log.warn(about, 'A webhook was disabled, because its deliveries kept failing.');
  else if (webhook.tries === 0) log.warn(about, 'A webhook delivery failed, and will be retried.');
}

/** Delivers a page, in order. The position moves only after a delivery, so a crash repeats one and loses none. */
async function deliverPage(platform: Platform, { tenantId, id }: JobRef): Promise<Progress> {
  const { db, plugIns } = platform;
  const webhook = await findWebhook(db, tenantId, id);
  if (!webhook || !isEnabled(webhook)) return { summary: webhook?.status ?? 'Deleted' };
  const wait = Date.parse(webhook.dueAt ?? '') - Date.now();
  if (wait > 0) return { againInMs: wait, summary: `Retry ${webhook.tries} is at ${webhook.dueAt ?? ''}` };

  const ctx = { db, plugIns, caller: { ...systemCaller(tenantId), layers: webhook.layers } };
  const upTo = await headPosition(db, tenantId);
  const waiting = await readNotifications(
    ctx,
    { after: webhook.position, upTo, types: typesOfSubscription(webhook.eventTypes) },
    PAGE,
  );
  const goOn = { againInMs: 0, summary: 'Delivering' };
  const healthy = { status: 'Enabled', tries: 0, dueAt: null } as const;
  const size = webhook.batchSize ?? 1;
  for (let at = 0; at < waiting.length; at += size) {
    const part = waiting.slice(at, at + size);
    const { status, cause } = await post(
      platform,
      webhook,
      part.map(({ position: _position, ...notification }) => notification),
      TIMEOUT_MS,
    );
    if (status !== 'Successful')
      return fail(ctx, platform.log, at === 0 ? webhook : { ...webhook, ...healthy }, cause).then(() => goOn);
    if (!(await moveWebhook(db, webhook, { ...healthy, position: part.at(-1)?.position }))) return goOn;
  }
  if (waiting.length === PAGE) return goOn;
  await moveWebhook(db, webhook, { ...healthy, position: upTo });
  return { summary: 'Everything is delivered.' };
}

export const webhookDeliverySteps = implementJob(webhookDeliveryJob, {
  steps: { deliverPage },
  findUnfinished: findWebhooksBehind,
});

/** Sends a notification that stands for no change, whether or not the webhook is enabled. */
export async function testWebhook(ctx: LiveContext, id: string): Promise<Outcome> {
  const notification = {
    id: randomUUID(),
    tenantId: ctx.caller.tenantId,
    eventType: 'webhook:test',
    when: new Date().toISOString(),
    relativeUrl: `webhooks/v1/webhooks/${id}`,
    payload: { webhookId: id },
    correlationId: ctx.correlationId ?? null,
    causationId: null,
  };
  return post(ctx, await getWebhook(ctx, id), [notification], TEST_TIMEOUT_MS);
}
