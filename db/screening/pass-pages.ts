import { NIL_GUID } from '../../domain/shapes/schema.ts';
import { sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';

/** The monitors with ids after `afterId`, up to and including `lastId`. Its row exists until they are screened. */
export type PassPage = Row<'screeningPassPages'>;

export type SetKey = Pick<PassPage, 'tenantId' | 'configurationSetId'>;

const LAST_ID = 'ffffffff-ffff-ffff-ffff-ffffffffffff';

/** Cuts all possible ids into pages, so that every monitor is in exactly one, whenever it was made. */
export async function insertPages(db: Db, set: SetKey, size: number): Promise<void> {
  await sql(
    db,
    `with numbered as (
       select id, row_number() over (order by id) as n, count(*) over () as total from screening_monitors
       where tenant_id = :tenantId and provider_id = 'builtin' and configuration_set_id = :configurationSetId),
     ends as (select id from numbered where n % :size = 0 and n < total union all select :last::uuid)
     insert into screening_pass_pages (tenant_id, configuration_set_id, number, after_id, last_id)
     select :tenantId, :configurationSetId, row_number() over (order by id), lag(id, 1, :first::uuid) over (order by id), id
     from ends order by id`,
    { ...set, size, first: NIL_GUID, last: LAST_ID },
  );
}

export async function deletePages(db: Db, set: SetKey): Promise<void> {
  await db('screeningPassPages').where(set).delete();
}

/** The first of the pages that are left. */
export async function findPages(db: Db, set: SetKey, limit: number): Promise<PassPage[]> {
  return db('screeningPassPages').where(set).orderBy('number').limit(limit);
}

export async function findPage(db: Db, tenantId: string, id: number): Promise<PassPage | undefined> {
  return db('screeningPassPages').where({ tenantId, id }).first();
}

/**
 * Takes the page off what is left or, with `upTo`, only its monitors up to that id. Returns false if another
 * attempt has taken it, or a new pass has replaced it.
 */
export async function takePage(db: Db, { id, afterId }: PassPage, upTo?: string): Promise<boolean> {
  const page = db('screeningPassPages').where({ id, afterId });
  return (await (upTo ? page.update({ afterId: upTo }) : page.delete())) > 0;
}
