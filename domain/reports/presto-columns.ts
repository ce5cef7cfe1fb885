import { listedNames } from '../access/fenx-permission-names.ts';
import { own, type Dict } from '../collections.ts';
import type { SqlDialect } from './report.ts';
import type { Column, Table } from './tables.ts';

/** The type that a column has in Presto's dialect, and how its value is made. */
interface PrestoForm {
  type: string;
  of: (column: string) => string;
}

/** In Fen-X, ids and timestamps are text. */
const prestoTypes: Dict<PrestoForm> = {
  uuid: { type: 'text', of: (column) => `${column}::text` },
  'uuid[]': { type: 'text[]', of: (column) => `${column}::text[]` },
  'timestamp with time zone': { type: 'text', of: (column) => `to_iso8601(${column})` },
};

/** The JSON columns that are arrays in Fen-X. A subscript counts from 1 in an array, and from 0 in JSON. */
const prestoArrays = `jurisdictions teamassignmentconditions externalids providers entityaliases
  ongoingscreeningproviders aliaseslist addresses additionalinfo sourcesinfo associations`.split(/\s+/);

/** Fen-X collects data and documents with one type of task. */
const prestoTaskColumns: Dict<string> = {
  tasktype: `case tasktype when 'DocumentTask' then 'PolicyTask' else tasktype end`,
  policyrequirementtype: `case tasktype when 'DocumentTask' then 'Document' when 'PolicyTask' then 'Data' else policyrequirementtype end`,
  policytarget: `coalesce(policytarget, case when tasktype in ('DocumentTask', 'PolicyTask') then 'Client' end)`,
};

function withFenxNames(permissions: string): string {
  const rows = listedNames.map(([name, needs]) => `('${name}', '{${needs.join(',')}}'::text[])`);
  return `array(select listed from (values ${rows.join(', ')}) known (listed, needs) where needs <@ ${permissions})`;
}

export function prestoFormOf(table: string, { name, type }: Column): PrestoForm | undefined {
  const ofTask = table === 'journey_tasks' && own(prestoTaskColumns, name);
  if (ofTask) return { type, of: () => ofTask };
  if (table === 'team' && name === 'scopes') return { type, of: withFenxNames };
  if (type === 'jsonb' && prestoArrays.includes(name))
    return { type: 'text[]', of: (column) => `texts_of(${column})` };
  return own(prestoTypes, type);
}

/** The table, with the types that its columns have in this dialect. */
export function tableIn(dialect: SqlDialect, table: Table): Table {
  if (dialect === 'PostgreSQL') return table;
  return {
    ...table,
    columns: table.columns.map((column) => ({
      ...column,
      type: prestoFormOf(table.name, column)?.type ?? column.type,
    })),
  };
}
