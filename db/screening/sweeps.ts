import { NIL_GUID } from '../../domain/shapes/schema.ts';
import { requireRow, sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';

export type Sweep = Row<'screeningSweeps', 'afterId' | 'expected'>;

/** A sweep that is under way starts again. */
export async function startSweep(db: Db, tenantId: string, expected = false): Promise<void> {
  await sql(
    db,
    `insert into screening_sweeps as s (tenant_id, after_id, expected) values (:tenantId, :first, :expected)
     on conflict (tenant_id) do update set after_id = excluded.after_id, expected = s.expected or excluded.expected`,
    { tenantId, expected, first: NIL_GUID },
  );
}

export async function lockSweep(db: Db, tenantId: string): Promise<Sweep | undefined> {
  return db('screeningSweeps').where({ tenantId }).forUpdate().first('afterId', 'expected');
}

/** With no `afterId`, the sweep is over. */
export async function advanceSweep(db: Db, tenantId: string, afterId: string | null): Promise<void> {
  await db('screeningSweeps')
    .where({ tenantId })
    .update(afterId ? { afterId } : { afterId, expected: false });
}

export async function addMissed(db: Db, tenantId: string, count: number): Promise<void> {
  await sql(db, 'update screening_sweeps set missed = missed + :count where tenant_id = :tenantId', {
    tenantId,
    count,
  });
}

/** Of every tenant. */
export async function countMissed(db: Db): Promise<number> {
  const [row] = await sql<{ count: number }>(
    db,
    'select coalesce(sum(missed), 0)::bigint as count from screening_sweeps',
  );
  return requireRow(row).count;
}

export async function findEntityIdsAfter(
  db: Db,
  tenantId: string,
  afterId: string,
  limit: number,
): Promise<string[]> {
  // A row comparison keeps the planner on the index when the table's statistics are out of date.
  const rows = await sql<Row<'entities', 'id'>>(
    db,
    `select id from (select tenant_id, id from entities where (tenant_id, id) > (:tenantId, :afterId) order by tenant_id, id limit :limit) page
     where tenant_id = :tenantId order by id`,
    { tenantId, afterId, limit },
  );
  return rows.map(({ id }) => id);
}
