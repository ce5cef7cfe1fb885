import { createHash } from 'node:crypto';
import type { Reading } from './admit.ts';
import type { SqlDialect } from './report.ts';
import { ALL_DATA, type Column, type Table } from './tables.ts';
import { prestoFormOf } from './presto-columns.ts';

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
