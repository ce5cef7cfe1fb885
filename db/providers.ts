import type { Caller } from '../domain/access/caller.ts';
import { limits } from '../domain/limits.ts';
import type { ProvidedRow } from '../domain/policy/check-values.ts';
import type { ProviderFamilies, ProviderFamily } from '../domain/providers.ts';
import type { Db } from './database.ts';
import type { Row } from './types/rows.ts';

export interface Registered<F extends ProviderFamily> extends Row<
  'providers',
  'id' | 'sealedKeys' | 'version'
> {
  content: ProviderFamilies[F];
}

export async function findRegistered<F extends ProviderFamily>(
  db: Db,
  tenantId: string,
  family: F,
): Promise<Registered<F>[]> {
  const providers: Registered<ProviderFamily>[] = await db('providers')
    .where({ tenantId, family })
    .orderBy('id')
    .select('id', 'content', 'sealedKeys', 'version');
  // The family decides the content's type, which a column's type cannot express.
  return providers as Registered<F>[];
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
  if (actor.id === null)
    throw new Error('A provided row belongs to a user or an API client, not to the system.');
  await db('providedRows').whereRaw(`not ${FRESH}`).delete();
  await db('providedRows').insert({ tenantId, actorId: actor.id, dataGroupId, cells });
}

export async function findProvidedRows(db: Db, { tenantId, actor }: Caller): Promise<ProvidedRow[]> {
  if (actor.id === null) return [];
  return db('providedRows')
    .where({ tenantId, actorId: actor.id })
    .whereRaw(FRESH)
    .orderBy('providedAt', 'desc')
    .limit(limits.page)
    .select('dataGroupId', 'cells');
}
