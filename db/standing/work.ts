import { NIL_GUID } from '../../domain/shapes/schema.ts';
import { ASSESSMENT_VERSION } from '../../domain/standing/file.ts';
import { requireRow, sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';

export type Book = Row<'standingBooks'>;

/** Whoever writes a tenant's standings holds this lock, and takes it before any other. */
export async function lockBook(db: Db, tenantId: string): Promise<Book> {
  const [book] = await sql<Book>(
    db,
    `insert into standing_books (tenant_id, version, rules_hash) values (:tenantId, 0, '')
     on conflict (tenant_id) do update set version = standing_books.version returning *`,
    { tenantId },
  );
  return requireRow(book);
}

export async function saveBook(db: Db, book: Book): Promise<void> {
  await db('standingBooks').where({ tenantId: book.tenantId }).update(book);
}

/** When the next version that is approved for a later date takes effect. */
export async function findNextEffective(db: Db, tenantId: string, now: string): Promise<string | null> {
  const [row] = await sql<{ at: string | null }>(
    db,
    `select min(effective_from) as at from configuration_versions
     where tenant_id = :tenantId and status = 'Published' and effective_from > :now`,
    { tenantId, now },
  );
  return row?.at ?? null;
}

/** Turns the oldest changes into queued clients: the changed entities, and those below them. Gives their number. */
export async function queueChanges(db: Db, tenantId: string, limit: number): Promise<number> {
  const [row] = await sql<{ count: number }>(
    db,
    `with recursive taken as (
       delete from standing_changes where id = any(array(
         select id from standing_changes where tenant_id = :tenantId order by urgent desc, id limit :limit))
       returning entity_id, urgent, noted_at),
     below (id, urgent) as (
       select entity_id, urgent from taken where entity_id is not null
       union
       select t.target_id, urgent from below, lateral (select target_id from current_ties where source_id = below.id offset 0) t),
     queued as (
       insert into standing_queue (entity_id, tenant_id, urgent, noted_at)
       select id, :tenantId, bool_or(urgent), (select min(noted_at) from taken) from below group by id
       on conflict (entity_id) do update set urgent = true where excluded.urgent)
     select count(*) from taken`,
    { tenantId, limit },
  );
  return requireRow(row).count;
}

/** They come back if the transaction fails. */
export async function takeQueued(db: Db, tenantId: string, limit: number): Promise<string[]> {
  const rows = await sql<{ entityId: string }>(
    db,
    `delete from standing_queue where entity_id = any(array(
       select entity_id from standing_queue where tenant_id = :tenantId order by urgent desc, noted_at limit :limit))
     returning entity_id`,
    { tenantId, limit },
  );
  return rows.map(({ entityId }) => entityId);
}

/** The clients whose gaps time alone has changed. */
export async function findDue(db: Db, tenantId: string, now: string, limit: number): Promise<string[]> {
  const rows = await db('standings')
    .where({ tenantId })
    .where('nextChangeAt', '<=', now)
    .orderBy('nextChangeAt')
    .limit(limit)
    .select('entityId');
  return rows.map(({ entityId }) => entityId);
}

/** Leaves out the entities that are only related parties, and have no standing. */
export async function keepClients(db: Db, ids: readonly string[]): Promise<string[]> {
  const rows = await sql<{ id: string }>(
    db,
    `select id from unnest(:ids::uuid[]) given (id)
     where (select role is distinct from 'Related Party' from entities where id = given.id)
        or exists (select from journeys where entity_id = given.id offset 0)
        or exists (select from standings where entity_id = given.id offset 0)
        or exists (select from restrictions where entity_id = given.id offset 0)`,
    { ids },
  );
  return rows.map(({ id }) => id);
}

export async function hasEntities(db: Db, tenantId: string): Promise<boolean> {
  return (await db('entities').where({ tenantId }).first('id')) !== undefined;
}

const CLIENTS_WAIT = `(b.version is distinct from :version or b.after_id is not null or b.rules_until <= :now
  or exists (select from standing_changes where tenant_id = t.id and noted_at <= :notedBy offset 0)
  or exists (select from standing_queue where tenant_id = t.id and noted_at <= :notedBy offset 0)
  or exists (select from standings where tenant_id = t.id and next_change_at <= :now offset 0))`;

/** The tenants, after this one, whose stored standings may be out of date. */
export async function findTenantsWithWork(
  db: Db,
  now: string,
  after: string | null,
  limit: number,
): Promise<string[]> {
  const rows = await sql<{ id: string }>(
    db,
    `select t.id from tenants t left join standing_books b on b.tenant_id = t.id
     where t.id > :after
       and (${CLIENTS_WAIT} or exists (select from standings where tenant_id = t.id and unfollowed <> '{}' offset 0))
     order by t.id limit :limit`,
    { version: ASSESSMENT_VERSION, now, notedBy: 'infinity', after: after ?? NIL_GUID, limit },
  );
  return rows.map(({ id }) => id);
}

/** With `notedBy`, later changes do not count. A busy tenant always has some. */
export async function hasClientsWaiting(
  db: Db,
  tenantId: string,
  now: string,
  notedBy = 'infinity',
): Promise<boolean> {
  const rows = await sql(
    db,
    `select from tenants t left join standing_books b on b.tenant_id = t.id where t.id = :tenantId and ${CLIENTS_WAIT}`,
    { version: ASSESSMENT_VERSION, now, notedBy, tenantId },
  );
  return rows.length > 0;
}
