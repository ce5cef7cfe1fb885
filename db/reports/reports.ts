import type { AccessLayers } from '../../domain/access/layers.ts';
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
  /** Whoever ran the report held one layer of each of these lists. */
  layers?: Partial<AccessLayers>[];
}

export interface ReportPage {
  from: number;
  size: number;
  oldestFirst?: boolean;
}

export async function listReports(
  db: Db,
  tenantId: string,
  { users = [], layers = [], ...filter }: ReportFilter,
  page: ReportPage,
): Promise<{ items: Report[]; total: number }> {
  const query = db('reports').where({ tenantId, ...defined(filter) });
  if (users.length > 0) void query.whereIn('runBy', users);
  for (const [kind, names = []] of layers.flatMap((each) => Object.entries(each))) {
    if (names.length > 0)
      void query.whereRaw('(layers is null or jsonb_exists_any(layers -> ?::text, ?::text[]))', [
        kind,
        names,
      ]);
  }
  const { total } = requireRow(await query.clone().first(db.raw<{ total: number }>('count(*) as total')));
  return {
    total,
    items: await query
      .orderBy('createdAt', page.oldestFirst ? 'asc' : 'desc')
      .orderBy('id')
      .offset(page.from)
      .limit(page.size),
  };
}
