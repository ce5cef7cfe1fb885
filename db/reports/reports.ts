import type { Report, SavedQuery } from '../../domain/reports/report.ts';
import { defined } from '../../domain/shapes/prune.ts';
import { requireRow, type Db } from '../database.ts';

export async function saveQueries(
  db: Db,
  tenantId: string,
  queries: readonly (SavedQuery & { deletedAt?: string })[],
): Promise<void> {
  await db('savedQueries')
    .insert(queries.map((query) => ({ ...query, tenantId })))
    .onConflict('id')
    .merge();
}

export async function findQueries(db: Db, tenantId: string, id?: string): Promise<SavedQuery[]> {
  return db('savedQueries')
    .where({ tenantId, deletedAt: null, ...(id && { id }) })
    .orderBy(['name', 'id'])
    .select('id', 'name', 'description', 'sqlQuery', 'sqlDialect', 'updatedAt', 'updatedBy');
}

export async function insertReport(db: Db, tenantId: string, report: Report): Promise<void> {
  await db('reports').insert({ ...report, tenantId });
}

/** False if it has ended already. */
export async function endReport(
  db: Db,
  id: string,
  outcome: Pick<Report, 'status'> & Partial<Report>,
): Promise<boolean> {
  return (
    (await db('reports')
      .where({ id, status: 'InProgress' })
      .update({ ...outcome, endedAt: db.fn.now() })) > 0
  );
}

export async function findReport(db: Db, id: string): Promise<(Report & { tenantId: string }) | undefined> {
  return db('reports').where({ id }).first();
}

export interface ReportFilter {
  queryId?: string;
  status?: Report['status'];
  users?: string[];
}

/** The latest first. */
export async function listReports(
  db: Db,
  tenantId: string,
  { users = [], ...filter }: ReportFilter,
  page: { from: number; size: number },
): Promise<{ items: Report[]; total: number }> {
  const query = db('reports').where({ tenantId, ...defined(filter) });
  if (users.length > 0) void query.whereIn('runBy', users);
  const { total } = requireRow(await query.clone().first(db.raw<{ total: number }>('count(*) as total')));
  return {
    total,
    items: await query.orderBy('createdAt', 'desc').offset(page.from).limit(page.size),
  };
}
