import type { AccessScope } from '../domain/access/caller.ts';
import type { Entity } from '../domain/entities/entity.ts';
import type { Import, Returned } from '../domain/import/import.ts';
import { visible } from './access-scope.ts';
import { advisoryLock } from './advisory-lock.ts';
import { requireRow, sql, withJson, type Db } from './database.ts';
import type { Row } from './types/rows.ts';

export type StoredImport = Import & Row<'imports', 'sealedPlan'>;

/** `size` is in rows for a page, and otherwise in bytes. */
export type Piece = Omit<Row<'importPieces'>, 'importId'>;

/** `key` stands for the client, and `fingerprint` for all that the row says. */
export type Sighting = Omit<Row<'importSightings'>, 'importId'>;

export async function insertImport(db: Db, tenantId: string, job: StoredImport): Promise<void> {
  await db('imports').insert(withJson({ ...job, tenantId }, ['actor', 'grants', 'counts']));
}

export async function updateImport(db: Db, id: string, change: Partial<Import>): Promise<void> {
  await db('imports')
    .where({ id })
    .update(withJson(change, ['counts']));
}

export async function findImport(
  db: Db,
  tenantId: string,
  id: string,
  lock = false,
): Promise<StoredImport | undefined> {
  const query = db('imports').where({ tenantId, id });
  return (lock ? query.forNoKeyUpdate() : query).first();
}

export async function countRunning(db: Db, tenantId: string): Promise<number> {
  const running = db('imports').where({ tenantId, endedAt: null });
  return requireRow(await running.first(db.raw<{ count: number }>('count(*)'))).count;
}

/** Of every tenant. Returns how many. */
export async function deleteExpiredImports(db: Db, now: string): Promise<number> {
  return db('imports').where('keptUntil', '<=', now).delete();
}

/** A tenant's imports take turns, or two could each find the same client missing. */
export async function lockImports(db: Db, tenantId: string): Promise<void> {
  await advisoryLock(db, 'imports', tenantId);
}

export async function insertPiece(db: Db, importId: string, piece: Piece): Promise<void> {
  await db('importPieces').insert({ ...piece, importId });
}

/** The first that starts after this row. */
export async function findPiece(
  db: Db,
  importId: string,
  kind: Piece['kind'],
  after = -1,
): Promise<Piece | undefined> {
  const later = db('importPieces').where({ importId, kind }).where('firstRow', '>', after);
  return later.orderBy('firstRow').first();
}

export async function sizeOfPieces(db: Db, importId: string, kind: Returned): Promise<number> {
  const pieces = db('importPieces').where({ importId, kind });
  return requireRow(await pieces.first(db.raw<{ size: number }>('coalesce(sum(size), 0) as size'))).size;
}

export async function deletePage(db: Db, importId: string, firstRow: number): Promise<void> {
  await db('importPieces').where({ importId, kind: 'page', firstRow }).delete();
}

/** All that only a running import needs. */
export async function deleteWork(db: Db, importId: string): Promise<void> {
  await db('importPieces').where({ importId, kind: 'page' }).delete();
  await db('importSightings').where({ importId }).delete();
}

/** One probe for each key: the planner takes a new import for empty, and would read all of it for each page. */
export async function findSightings(db: Db, importId: string, keys: string[]): Promise<Sighting[]> {
  return sql<Sighting>(
    db,
    `select s.* from unnest(cast(:keys as text[])) as wanted (key), lateral (
       select key, fingerprint, line from import_sightings where import_id = :importId and key = wanted.key limit 1) s`,
    { importId, keys },
  );
}

export async function insertSightings(db: Db, importId: string, sightings: Sighting[]): Promise<void> {
  await sql(
    db,
    `insert into import_sightings
     select :importId, * from jsonb_to_recordset(:rows) as (key text, fingerprint text, line integer)`,
    { importId, rows: JSON.stringify(sightings) },
  );
}

/** Of these fingerprints, those from which an entity was made that the caller sees. */
export async function findFingerprints(
  db: Db,
  scope: AccessScope,
  fingerprints: string[],
): Promise<string[]> {
  const entity = db('entities as e').where('e.id', db.ref('f.entityId')).where(visible('e', scope));
  return db('importFingerprints as f')
    .whereRaw('f.fingerprint = any(?)', [fingerprints])
    .whereRaw('? is not null', [entity.select('e.id')])
    .pluck('f.fingerprint');
}

export async function insertFingerprints(db: Db, rows: Row<'importFingerprints'>[]): Promise<void> {
  await sql(
    db,
    `insert into import_fingerprints select * from jsonb_to_recordset(:rows) as (fingerprint text, "entityId" uuid)`,
    { rows: JSON.stringify(rows) },
  );
}

export type Known = Pick<Entity, 'id' | 'type' | 'alternateId' | 'properties'>;

export async function findByAlternateIds(
  db: Db,
  scope: AccessScope,
  alternateIds: string[],
): Promise<Known[]> {
  return db('entities as e')
    .where(visible('e', scope))
    .whereRaw('e.alternate_id = any(?)', [alternateIds])
    .select('id', 'type', 'alternateId', 'properties');
}

/** In the order of their ids, as every change takes them. */
export async function lockEntities(db: Db, ids: string[]): Promise<void> {
  await db('entities').whereIn('id', ids).orderBy('id').forNoKeyUpdate().select('id');
}

/** A plan that was made for a tenant with no entities reads all of them, and autovacuum comes only once a minute. */
export async function refreshStatistics(db: Db): Promise<void> {
  await sql(
    db,
    'analyze (skip_locked) entities (id, tenant_id, alternate_id), import_sightings, import_fingerprints',
  );
}
