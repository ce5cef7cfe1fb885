import type { Attempt, Webhook } from '../../domain/notifications/webhook.ts';
import { sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';

export type StoredWebhook = Webhook & Row<'webhooks', 'sealedSecret'>;

export async function findWebhooks(db: Db, tenantId: string): Promise<StoredWebhook[]> {
  return db('webhooks').where({ tenantId }).orderBy('createdAt');
}

export async function findWebhook(
  db: Db,
  tenantId: string,
  id: string,
  lock = false,
): Promise<StoredWebhook | undefined> {
  const query = db('webhooks').where({ tenantId, id });
  return (lock ? query.forUpdate() : query).first();
}

type Subscription = Row<'webhooks', 'tenantId' | 'id' | 'eventTypes'>;

export async function findSubscriptions(db: Db, tenantIds: readonly string[]): Promise<Subscription[]> {
  return sql<Subscription>(
    db,
    `select tenant_id, id, event_types from webhooks where tenant_id = any(:tenantIds) and status in ('Enabled', 'Retrying') order by id`,
    { tenantIds },
  );
}

export async function saveWebhook(db: Db, tenantId: string, webhook: StoredWebhook): Promise<void> {
  await db('webhooks')
    .insert({ ...webhook, tenantId })
    .onConflict('id')
    .merge();
}

/** False when a user has changed or deleted it since it was read. */
export async function moveWebhook(
  db: Db,
  { id, version }: Webhook,
  change: Partial<Webhook>,
): Promise<boolean> {
  return (await db('webhooks').where({ id, version }).update(change)) > 0;
}

export async function deleteWebhook(db: Db, id: string): Promise<void> {
  await db('webhooks').where({ id }).delete();
}

/** It also drops a few entries that have expired, so that the log needs no other upkeep. */
export async function logAttempt(db: Db, webhookId: string, attempt: Attempt): Promise<void> {
  await sql(
    db,
    `with expired as (
       delete from webhook_deliveries
       where id in (select id from webhook_deliveries where webhook_id = :webhookId order by id limit 2) and attempted_at < now() - interval '30 days')
     insert into webhook_deliveries (webhook_id, attempted_at, notification_ids, status, http_status_code, error)
     select id, :attemptedAt, :notificationIds, :status, :httpStatusCode, :error from webhooks where id = :webhookId for key share`,
    { webhookId, ...attempt },
  );
}

/** The latest first. */
export async function findAttempts(
  db: Db,
  webhookId: string,
  limit: number,
  before?: number,
): Promise<(Attempt & { id: number })[]> {
  const query = db('webhookDeliveries').where({ webhookId });
  if (before !== undefined) void query.where('id', '<', before);
  return query.orderBy('id', 'desc').limit(limit);
}
