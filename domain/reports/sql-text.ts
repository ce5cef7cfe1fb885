import { createHash } from 'node:crypto';
import type { Reading } from './admit.ts';
import type { SqlDialect } from './report.ts';
import { ALL_DATA, type Column, type Table } from './tables.ts';
import { own, type Dict } from '../collections.ts';

const MAX_NAME_BYTES = 63;
/** Of PostgreSQL's 1,664 columns to a row, this leaves some for a join. */
const MAX_COLUMNS_FOR_ALL = 1_000;

/** PostgreSQL cuts a long name short, and two would then be one. So a long name goes by a short one of its own. */
export function shortName(name: string): string {
  return Buffer.byteLength(name) <= MAX_NAME_BYTES
    ? name
    : `~${createHash('sha256').update(name).digest('hex').slice(0, 24)}`;
}

export function identifier(name: string): string {
  return `"${shortName(name).replaceAll('"', '""')}"`;
}

export function literal(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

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

function prestoFormOf(table: string, { name, type }: Column): PrestoForm | undefined {
  const ofTask = table === 'journey_tasks' && own(prestoTaskColumns, name);
  if (ofTask) return { type, of: () => ofTask };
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

function valueOf(table: string, column: Column, dialect: SqlDialect): string {
  const { name, datakey } = column;
  if (datakey !== undefined) return `data ->> ${literal(datakey)}`;
  return (
    (dialect === 'Presto' ? prestoFormOf(table, column)?.of(identifier(name)) : undefined) ?? identifier(name)
  );
}

function definitionOf(
  { name, view, collection, columns }: Table,
  { names, takesAll }: Reading,
  dialect: SqlDialect,
): string {
  const taken = columns.filter(
    (column, index) =>
      column.datakey === undefined ||
      names.has(shortName(column.name)) ||
      (takesAll && index < MAX_COLUMNS_FOR_ALL),
  );
  const list = taken.map((column) => `${valueOf(name, column, dialect)} as ${identifier(column.name)}`);
  if (columns.length > MAX_COLUMNS_FOR_ALL) list.push(`data as ${ALL_DATA}`);
  const where = collection === undefined ? '' : ` where datakey = ${literal(collection)}`;
  return `${identifier(name)} as not materialized (select ${list.join(', ')} from reporting.${identifier(view)}${where})`;
}

/** What stands before a query to give it the tenant's tables, each with the datakeys that the query needs. */
export function preambleOf(tables: readonly Table[], reading: Reading, dialect: SqlDialect): string {
  const read = tables.filter(({ name }) => reading.tables.has(shortName(name)));
  return read.length > 0
    ? `with ${read.map((table) => definitionOf(table, reading, dialect)).join(', ')} `
    : '';
}
