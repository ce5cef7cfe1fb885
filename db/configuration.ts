import type { Contents, Kind } from '../domain/configuration/kinds.ts';
import type { Version, VersionHead } from '../domain/configuration/version.ts';
import { qualified, withJson, type Db } from './database.ts';
import type { Query } from './types/query.ts';
import type { Row } from './types/rows.ts';

const headColumns = qualified('v', [
  'id',
  'configurationId',
  'number',
  'status',
  'revision',
  'notes',
  'effectiveFrom',
  'createdAt',
  'publishedAt',
  'archivedAt',
  'authors',
  'signatures',
]);

export type ListedHead = VersionHead & Row<'configurationVersions', 'kind' | 'identity'>;

function liveVersions(db: Db, tenantId: string): Query<'configurationVersions as v' | 'configurations as c'> {
  return db('configurationVersions as v')
    .join('configurations as c', { 'c.tenantId': 'v.tenantId', 'c.id': 'v.configurationId' })
    .where({ 'v.tenantId': tenantId, 'c.deletedAt': null })
    .orderBy(['c.createdAt', 'c.id', 'v.number']);
}

/** False when the id is taken. */
export async function insertConfiguration(
  db: Db,
  tenantId: string,
  kind: Kind,
  id: string,
  now: string,
): Promise<boolean> {
  const rows = await db('configurations')
    .insert({ tenantId, id, kind, createdAt: now })
    .onConflict()
    .ignore()
    .returning('id');
  return rows.length > 0;
}

export async function markConfigurationDeleted(
  db: Db,
  tenantId: string,
  id: string,
  now: string,
): Promise<void> {
  await db('configurations').where({ tenantId, id }).update({ deletedAt: now });
}

export async function saveVersion(
  db: Db,
  tenantId: string,
  kind: Kind,
  identity: string,
  version: Version<unknown>,
): Promise<void> {
  await db('configurationVersions')
    .insert(withJson({ ...version, tenantId, kind, identity }, ['content', 'signatures']))
    .onConflict('id')
    .merge();
}

/** Oldest configuration first, and in each the oldest version first. */
export async function listHeads(
  db: Db,
  tenantId: string,
  filter: { kind?: Kind; configurationId?: string } = {},
): Promise<ListedHead[]> {
  const query = liveVersions(db, tenantId);
  if (filter.kind) void query.where('v.kind', filter.kind);
  if (filter.configurationId) void query.where('v.configurationId', filter.configurationId);
  return query.select(...headColumns, 'v.kind', 'v.identity');
}

/** Also of a deleted configuration, since drafts and journeys keep the versions that they pinned. */
export async function findVersions<K extends Kind>(
  db: Db,
  tenantId: string,
  kind: K,
  ids: string[],
): Promise<Version<Contents[K]>[]> {
  const versions: Version<unknown>[] = await db('configurationVersions as v')
    .where({ tenantId, kind })
    .whereRaw('id = any(?)', [ids])
    .select(...headColumns, 'content');
  // The kind decides the content's type, which a column's type cannot express.
  return versions as Version<Contents[K]>[];
}
