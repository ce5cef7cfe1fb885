import { randomUUID } from 'node:crypto';
import { requireRow, sql, withJson, type Db } from './database.ts';
import type { Row } from './types/rows.ts';

export type ListRow = Row<'lists'>;

export type VersionRow = Row<'listVersions'>;

export type PageKeys = Row<'listPages', 'ids' | 'hashes' | 'revisions'>;

type VersionKey = Row<'listVersions', 'listId' | 'version'>;

export type InForce = Row<
  'listVersions',
  'listId' | 'version' | 'revision' | 'entries' | 'names' | 'importedAt'
> &
  Row<'lists', 'source' | 'checkedAt' | 'staleAfterHours'> & { list: ListRow['name'] };

/** Holds off the tenant's other changes to lists until the transaction ends. */
export async function lockRevision(db: Db, tenantId: string): Promise<number> {
  const [row] = await sql<Row<'listRevisions', 'revision'>>(
    db,
    `insert into list_revisions values (:tenantId, 0)
     on conflict (tenant_id) do update set revision = list_revisions.revision returning revision`,
    { tenantId },
  );
  return row?.revision ?? 0;
}

export interface ListsInForce {
  revision: number;
  lists: InForce[];
  /** The names of the lists that have a source and no version yet. */
  unloaded: string[];
}

/** One statement, so that the revision and the versions belong together. */
export async function findInForce(db: Db, tenantId: string): Promise<ListsInForce> {
  const rows = await sql<InForce & { tenantRevision: number; isLoaded: boolean }>(
    db,
    `select r.revision as tenant_revision, l.name as list, l.source, l.checked_at, l.stale_after_hours,
       v.list_id is not null as is_loaded, v.list_id, v.version, v.revision, v.entries, v.names, v.imported_at
     from list_revisions r join lists l using (tenant_id)
       left join list_versions v on v.list_id = l.id and v.version = l.version
     where r.tenant_id = :tenantId and (l.version is not null or l.source is not null) order by l.name`,
    { tenantId },
  );
  return {
    revision: rows[0]?.tenantRevision ?? 0,
    lists: rows.filter(({ isLoaded }) => isLoaded),
    unloaded: rows.flatMap(({ isLoaded, list }) => (isLoaded ? [] : list)),
  };
}

export async function findList(db: Db, tenantId: string, name: string): Promise<ListRow | undefined> {
  return db('lists').where({ tenantId, name, deleted: false }).first();
}

export async function findLists(db: Db, tenantId: string): Promise<ListRow[]> {
  return db('lists').where({ tenantId, deleted: false }).orderBy('name');
}

export async function findListById(db: Db, id: string): Promise<ListRow | undefined> {
  return db('lists').where({ id }).first();
}

export async function findListsOfAllTenants(db: Db): Promise<ListRow[]> {
  return db('lists').where({ deleted: false });
}

/** Of every tenant. */
export async function findDueLists(db: Db, now: string): Promise<ListRow[]> {
  return db('lists').where('refreshDueAt', '<=', now).orderBy('refreshDueAt');
}

/** Makes the list if it is new, and brings it back if it was deleted. */
export async function ensureList(db: Db, tenantId: string, name: string): Promise<ListRow> {
  await db('lists')
    .insert({ id: randomUUID(), tenantId, name, deleted: false })
    .onConflict(['tenantId', 'name'])
    .merge(['deleted']);
  return requireRow(await db('lists').where({ tenantId, name }).first());
}

export async function updateList(db: Db, id: string, change: Partial<ListRow>): Promise<void> {
  await db('lists')
    .where({ id })
    .update(withJson(change, ['source', 'refusal', 'warnings']));
}

/** The latest first. The one in force, if there is one, is the latest. */
export async function findVersions(
  db: Db,
  listId: string,
  limit: number,
  before?: number,
): Promise<VersionRow[]> {
  const query = db('listVersions').where({ listId }).orderBy('version', 'desc').limit(limit);
  return before === undefined ? query : query.where('version', '<', before);
}

export async function insertVersion(db: Db, tenantId: string, version: VersionRow): Promise<void> {
  await db('listVersions').insert(withJson(version, ['files']));
  await db('listRevisions').where({ tenantId }).update({ revision: version.revision });
}

export async function insertPage(
  db: Db,
  page: VersionKey & PageKeys & { page: number; entries: Uint8Array },
): Promise<void> {
  await db('listPages').insert({ ...page, entries: Buffer.from(page.entries) });
}

export async function deletePages(db: Db, listId: string): Promise<void> {
  await db('listPages').where({ listId }).delete();
}

export async function findPageKeys(db: Db, listId: string, page: number): Promise<PageKeys | undefined> {
  return db('listPages').where({ listId, page }).first('ids', 'hashes', 'revisions');
}

export async function findPage(
  db: Db,
  { listId, version }: VersionKey,
  page: number,
): Promise<Row<'listPages', 'entries' | 'revisions'> | undefined> {
  return db('listPages').where({ listId, version, page }).first('entries', 'revisions');
}
