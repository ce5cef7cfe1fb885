import type { Caller } from '../domain/access/caller.ts';
import { limits } from '../domain/limits.ts';
import type { ProvidedRow } from '../domain/policy/check-values.ts';
import type { ProviderFamilies, ProviderFamily } from '../domain/providers.ts';
import type { Db } from './database.ts';

export interface Registered<F extends ProviderFamily> {
  id: string;
  content: ProviderFamilies[F];
  sealedKeys: Buffer | null;
  version: number;
}

export async function findRegistered<F extends ProviderFamily>(
  db: Db,
  tenantId: string,
  family: F,
): Promise<Registered<F>[]> {
  return db('providers')
    .where({ tenantId, family })
    .orderBy('id')
    .select<Registered<F>[]>('id', 'content', 'sealedKeys', 'version');
}

export async function saveRegistered<F extends ProviderFamily>(
  db: Db,
  tenantId: string,
  family: F,
  provider: Registered<F>,
): Promise<void> {
  await db('providers')
    .insert({ ...provider, tenantId, family })
    .onConflict(['tenantId', 'family', 'id'])
    .merge();
}

export async function deleteRegistered(
  db: Db,
  tenantId: string,
  family: ProviderFamily,
  id: string,
): Promise<void> {
  await db('providers').where({ tenantId, family, id }).delete();
}

const FRESH = `provided_at > now() - interval '1 day'`;

export async function saveProvidedRow(
  db: Db,
  { tenantId, actor }: Caller,
  { dataGroupId, cells }: ProvidedRow,
): Promise<void> {
  await db('providedRows').whereRaw(`not ${FRESH}`).delete();
  await db('providedRows').insert({ tenantId, actorId: actor.id, dataGroupId, cells });
}

export async function findProvidedRows(db: Db, { tenantId, actor }: Caller): Promise<ProvidedRow[]> {
  return db('providedRows')
    .where({ tenantId, actorId: actor.id })
    .whereRaw(FRESH)
    .orderBy('providedAt', 'desc')
    .limit(limits.page)
    .select<ProvidedRow[]>('dataGroupId', 'cells');
}
