import { requireRow, sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';

export type Run = Omit<Row<'screeningRuns'>, 'tenantId'>;

export async function findOpenRun(db: Db, tenantId: string): Promise<Run | undefined> {
  return db('screeningRuns').where({ tenantId, endedAt: null }).first();
}

/** Until the transaction ends, `openRun` waits, and so nobody joins this run. */
export async function lockOpenRun(db: Db, tenantId: string): Promise<Run | undefined> {
  return db('screeningRuns').where({ tenantId, endedAt: null }).forUpdate().first();
}

export async function openRun(db: Db, tenantId: string): Promise<Run> {
  const [run] = await sql<Run>(
    db,
    `insert into screening_runs (id, tenant_id, started_at) values (gen_random_uuid(), :tenantId, clock_timestamp())
     on conflict (tenant_id) where ended_at is null do update set tenant_id = excluded.tenant_id returning *`,
    { tenantId },
  );
  return requireRow(run);
}

export async function addToRun(
  db: Db,
  id: string,
  { screened = 0, batches = 0, errors = {} }: Partial<Run>,
): Promise<void> {
  await sql(
    db,
    'update screening_runs set screened = screened + :screened, batches = batches + :batches, errors = errors || :errors where id = :id',
    { id, screened, batches, errors: JSON.stringify(errors) },
  );
}

export async function endRun(db: Db, id: string): Promise<void> {
  await db('screeningRuns')
    .where({ id })
    .update({ endedAt: db.raw('clock_timestamp()') });
}

export async function listRuns(db: Db, tenantId: string, limit: number): Promise<Run[]> {
  return db('screeningRuns').where({ tenantId }).orderBy('startedAt', 'desc').limit(limit);
}

/** Of every tenant, the runs with errors that ended in the last hour. A lasting failure is retried more often than that. */
export async function countFailedRuns(db: Db): Promise<number> {
  const [row] = await sql<{ count: number }>(
    db,
    `select count(*) from screening_runs where errors <> '{}' and ended_at > now() - interval '1 hour'`,
  );
  return requireRow(row).count;
}
