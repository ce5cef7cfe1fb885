import { CsvError, parse } from 'csv-parse/sync';
import type { ListEntry } from '../../domain/lists/entry.ts';
import { entryOfThing } from '../../domain/lists/follow-the-money.ts';
import { unreadable } from '../tables/grid.ts';
import type { Reading } from './reading.ts';
import { isNameHeader, unsearchedNames } from './unsearched-names.ts';

/** The FollowTheMoney property of each column. The dates of the export are left out: they change every day. */
const PROPERTIES = {
  aliases: 'alias',
  birth_date: 'birthDate',
  countries: 'country',
  addresses: 'address',
  identifiers: 'idNumber',
  sanctions: 'notes',
  program_ids: 'programId',
  dataset: 'program',
};

/** Between semicolons. A value that holds one is quoted. */
function valuesOf(cell = ''): string[] {
  return [...cell.matchAll(/"((?:[^"]|"")*)"(?=;|$)|[^;]+/g)].map(
    ([whole, quoted]) => quoted?.replaceAll('""', '"') ?? whole,
  );
}

function entryOf(row: Partial<Record<string, string>>): ListEntry {
  const { id = '', schema = '', name = '' } = row;
  const properties = new Map(
    Object.entries(PROPERTIES).map(([column, property]) => [property, valuesOf(row[column])]),
  );
  const imoNumbers = properties
    .get('idNumber')
    ?.filter((number) => /^IMO\d{7}$/.test(number) || (schema === 'Vessel' && /^\d{7}$/.test(number)));
  properties.set('name', [name]).set('imoNumber', imoNumbers ?? []);
  return entryOfThing({ id, schema, properties });
}

/** `targets.simple.csv`. It can have more rows than the table reader takes. */
export function readOpenSanctionsCsv(bytes: Buffer): Reading {
  const entries: ListEntry[] = [];
  let headers: string[] = [];
  try {
    parse<Record<string, string>>(bytes, {
      bom: true,
      columns: (first: string[]) => (headers = first),
      record_delimiter: ['\r\n', '\n', '\r'],
      trim: true,
      skip_empty_lines: true,
      skip_records_with_empty_values: true,
      on_record: (row) => void entries.push(entryOf(row)),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw unreadable(`is cut off or damaged at line ${String(error.lines)}. Download it again.`);
  }
  const unread = headers.filter((header) => header !== 'name' && !Object.hasOwn(PROPERTIES, header));
  return { format: 'OpenSanctions CSV', entries, warnings: unsearchedNames(unread.filter(isNameHeader)) };
}
