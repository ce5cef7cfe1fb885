import type { Column } from '../../domain/reports/tables.ts';
import { sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';

export async function findViewColumns(db: Db): Promise<(Column & { view: string })[]> {
  return sql<Column & { view: string }>(
    db,
    `select c.relname::text as view, a.attname::text as name, format_type(a.atttypid, null) as type
     from pg_class c join pg_attribute a on a.attrelid = c.oid
     where c.relnamespace = 'reporting'::regnamespace and c.relkind = 'v' and a.attname <> 'data' order by a.attnum`,
  );
}

export type GivenName = Omit<Row<'reportNames'>, 'tenantId'>;

/** Naming takes turns within a tenant, until the transaction ends. */
export async function lockNames(db: Db, tenantId: string): Promise<GivenName[]> {
  await sql(db, `select pg_advisory_xact_lock(hashtextextended('report names ' || :tenantId, 0))`, {
    tenantId,
  });
  return db('reportNames').where({ tenantId }).select('place', 'datakey', 'name');
}

export async function insertNames(db: Db, tenantId: string, names: readonly GivenName[]): Promise<void> {
  await sql(
    db,
    'insert into report_names select :tenantId, * from jsonb_to_recordset(:names) as given (place text, datakey text, name text)',
    { tenantId, names: JSON.stringify(names) },
  );
}
