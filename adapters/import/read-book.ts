import type { DateOrder } from '../../domain/import/dates.ts';
import type { ImportField } from '../../domain/import/fields.ts';
import { isFooter } from '../../domain/import/footer.ts';
import type { Column, FileRow } from '../../domain/import/import.ts';
import type { DecimalSign } from '../../domain/import/numbers.ts';
import { surveyOf } from '../../domain/import/spelling.ts';
import { fault, invalid, type Fault } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import { pastLimit, tableLimits } from '../tables/grid.ts';
import { headerKey } from '../tables/header.ts';
import { readTable, type FileHints } from '../tables/read.ts';
import { matchColumns, requireIdentity, wantedColumns, type Mapping } from './columns.ts';
import { pager, unpack, type Page } from './pages.ts';

const FOOTER_ROWS = 5;
const WAY_OUT = 'Correct the header, or name a column with --map COLUMN=datakey (the parameter "map").';

export interface BookOptions {
  fields: ImportField[];
  mappings: Mapping[];
  hints?: FileHints;
  dateOrder?: DateOrder;
  decimal?: DecimalSign;
  /** Asks for the columns alone. */
  peek?: boolean;
}

export interface Book {
  headers: string[];
  columns: Column[];
  unmatched: string[];
  pages: Page[];
  warnings: Fault[];
  /** Of a peek: some values of each column. */
  samples?: string[][];
}

/** Leaves out a footer, and the header where files that were joined repeat it. */
function* clientRows(rows: Iterable<FileRow>, headers: string[], warnings: Fault[]): Generator<FileRow> {
  const keys = headers.map(headerKey);
  const last: FileRow[] = [];
  let repeats = 0;
  for (const row of rows) {
    if (!row.cells.every((cell, at) => headerKey(cell) === keys[at])) last.push(row);
    else if (repeats++ === 0)
      warnings.push(
        fault('file', 'HEADER_REPEATED', `line ${row.line} repeats the header. Such lines are left out.`),
      );
    if (last.length > FOOTER_ROWS) yield* last.splice(0, 1);
  }
  const end = Math.max(1, last.findLastIndex((row) => !isFooter(row)) + 1);
  for (const { line, cells } of last.splice(end)) {
    const cause = `line ${line}, ${quote(cells.find(Boolean) ?? '')}, is left out as a footer. If it is a client, move it up.`;
    warnings.push(fault('file', 'FOOTER_SKIPPED', cause));
  }
  yield* last;
}

/** A client book as pages of text, with what its columns mean. No value is judged yet. */
export async function readBook(bytes: Buffer, options: BookOptions): Promise<Book> {
  const { fields, mappings, hints, dateOrder, decimal } = options;
  if (hints?.headerLine === 0)
    throw invalid('headerLine', 'INVALID_VALUE', 'a client book needs a header.', 0);
  const spilled = pager();
  const table = await readTable(bytes, {
    ...hints,
    columns: wantedColumns(fields, mappings),
    wayOut: WAY_OUT,
    spill: spilled.add,
  });
  const { headers } = table;
  const { matches, unmatched, warnings } = matchColumns(headers, fields, mappings);
  requireIdentity(headers, matches, fields);
  warnings.unshift(...table.warnings.filter(({ code }) => code !== 'TOTAL_ROW'));

  const later = spilled.close();
  if (later.reduce((sum, { rows }) => sum + rows, table.rows.length) * headers.length > tableLimits.cells)
    throw pastLimit(tableLimits.cells, 'cell');
  function* allRows(): Generator<FileRow> {
    yield* table.rows;
    for (const { packed } of later) yield* unpack(packed).map(table.align);
  }
  const surveys = matches.map(({ place, field }) =>
    surveyOf({ place, datakey: field.datakey, dateOrder, decimal }, headers[place] ?? '', field),
  );
  const kept = pager();
  for (const row of clientRows(allRows(), headers, warnings)) {
    for (const { see } of surveys) see(row);
    kept.add(row);
  }
  const pages = kept.close();
  if (pages.length === 0) throw invalid('file', 'NO_ROWS', 'has a header, and no row under it.');
  const concluded = surveys.map(({ conclude }) => conclude());
  warnings.push(...concluded.flatMap((each) => each.warnings));
  return { headers, columns: concluded.map(({ column }) => column), unmatched, pages, warnings };
}
