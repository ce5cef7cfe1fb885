import type { Provider, ProviderTest } from '../../domain/screening/provider.ts';
import { sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';

export type StoredProvider = Row<'screeningProviders', 'content' | 'sealedSecrets' | 'lastTest'> &
  Partial<Row<'screeningProviders', 'polledTo' | 'pollDue' | 'failure' | 'retryAt'>>;

export type ScreeningSettings = Omit<Row<'screeningSettings'>, 'tenantId'>;

/** Changes to a tenant's providers take turns, also for the one that has no row yet. */
export async function lockProviders(db: Db, tenantId: string): Promise<void> {
  await sql(db, `select pg_advisory_xact_lock(hashtextextended('screening providers ' || :tenantId, 0))`, {
    tenantId,
  });
}

export async function findProviders(db: Db, tenantId: string): Promise<StoredProvider[]> {
  return db('screeningProviders')
    .where({ tenantId })
    .orderBy('id')
    .select('content', 'sealedSecrets', 'lastTest', 'polledTo', 'pollDue', 'failure', 'retryAt');
}

export async function saveProvider(
  db: Db,
  tenantId: string,
  content: Provider,
  sealedSecrets: Buffer | null,
): Promise<void> {
  await db('screeningProviders')
    .insert({ tenantId, id: content.id, content, sealedSecrets })
    .onConflict(['tenantId', 'id'])
    .merge(['content', 'sealedSecrets']);
}

export async function updateProvider(
  db: Db,
  tenantId: string,
  id: string,
  change: Partial<Pick<StoredProvider, 'lastTest' | 'polledTo' | 'pollDue' | 'failure' | 'retryAt'>>,
): Promise<void> {
  await db('screeningProviders').where({ tenantId, id }).update(change);
}

/** A test's answer can come by callback before its call returns, so only the first outcome counts. */
export async function saveTestOutcome(
  db: Db,
  tenantId: string,
  id: string,
  test: ProviderTest,
): Promise<void> {
  await db('screeningProviders')
    .where({ tenantId, id })
    .whereRaw(`last_test @> ?`, [JSON.stringify({ id: test.id, status: 'Pending' })])
    .update({ lastTest: test });
}

export async function deleteProvider(db: Db, tenantId: string, id: string): Promise<void> {
  await db('screeningMonitors').where({ tenantId, providerId: id }).delete();
  await db('screeningProviders').where({ tenantId, id }).delete();
}

/** Of one tenant, or of all. */
export async function markPollsDue(db: Db, tenantId?: string): Promise<void> {
  await db('screeningProviders')
    .where(tenantId ? { tenantId } : {})
    .whereRaw(`content @> '{"kind": "WorldCheckOne", "active": true, "ongoing": true}'`)
    .update({ pollDue: true });
}

/** What has failed is tried again at once. */
export async function endBackOffs(db: Db, tenantId: string): Promise<void> {
  await db('screeningProviders').where({ tenantId }).whereNotNull('retryAt').update({ retryAt: null });
  await db('screeningMonitors').where({ tenantId }).whereNotNull('retryAt').update({ retryAt: null });
}

export async function findSettings(db: Db, tenantId: string): Promise<ScreeningSettings> {
  const row = await db('screeningSettings').where({ tenantId }).first('id', 'commentsMandatory');
  return row ?? { id: tenantId, commentsMandatory: false };
}

export async function saveSettings(db: Db, tenantId: string, settings: ScreeningSettings): Promise<void> {
  await db('screeningSettings')
    .insert({ tenantId, ...settings })
    .onConflict('tenantId')
    .merge();
}
