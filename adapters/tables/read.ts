import { groupBy } from '../../domain/collections.ts';
import { fault, invalid, type Fault } from '../../domain/refusal.ts';
import { counted, quote } from '../../domain/wording.ts';
import { readCsv, type Separator } from './csv.ts';
import { decodeText } from './decode.ts';
import { archiveOf } from './formats.ts';
import {
  cellFault,
  columnLetters,
  pastLimit,
  tableLimits,
  unreadable,
  type Row,
  type TableSize,
} from './grid.ts';
import { findHeader, columnIndexes, refuseMissingHeader, type HeaderOptions } from './header.ts';
import { readXlsx } from './xlsx.ts';

/** What a person can say about a file that does not tell by itself. */
export interface FileHints {
  encoding?: string;
  separator?: Separator;
  sheet?: string;
  headerLine?: number;
}

export interface TableOptions<K extends string> extends HeaderOptions<K>, FileHints {
  /** By default, that of `tableLimits`. */
  size?: TableSize;
  /** A file of one column needs no header. */
  allowBareList?: boolean;
  /** Takes the rows of a CSV file that are too far down to be its header, which are then not kept. */
  spill?: (row: Row) => void;
}

export interface Table<K extends string> {
  /** Empty where the file has no header. */
  headers: string[];
  /** Where each wanted column that the file has is, in `headers` and in each row's `cells`. */
  places: Map<K, number>;
  /** Those under the header that are not blank, all of one width. */
  rows: Row[];
  /** Puts a spilled row under the headers. */
  align: (row: Row) => Row;
  /** What was guessed or left out, for the person who sent the file. */
  warnings: Fault[];
}

async function readRows<K extends string>(
  bytes: Buffer,
  options: TableOptions<K>,
): Promise<{ rows: Row[]; warnings: Fault[] }> {
  const zip = archiveOf(bytes, options.size);
  if (zip) return readXlsx(zip, options);
  const { text, warnings } = decodeText(bytes, options.encoding);
  return { rows: await readCsv(text, options), warnings };
}

function widthOf({ cells }: Row): number {
  return cells.filter(Boolean).length;
}

function titleWarnings(rows: readonly Row[], header: Row, mayBeList: boolean): Fault[] {
  const titles = rows.filter(({ line }) => line < header.line);
  const [first] = titles;
  if (!first) return [];
  // "Growth, Value, Blend" must not lose its first two lines.
  if (mayBeList && titles.at(-1)?.line === header.line - 1) {
    const cause =
      `${quote(header.cells.join(''))} on line ${header.line} may be the header or a value. ` +
      `Set the parameter "headerLine" to ${header.line}, or to 0 if the file has no header.`;
    throw invalid('file', 'AMBIGUOUS_HEADER', cause);
  }
  const skipped = `${counted(titles.length, 'title row')} above it, from ${quote(first.cells.join(' ').trim())}`;
  return [fault('file', 'TITLE_SKIPPED', `the header is on line ${header.line}. Left out: ${skipped}.`)];
}

/** Total is also a name, so the row is kept. */
function totalWarnings(last: Row | undefined): Fault[] {
  const label = last?.cells.find(Boolean) ?? '';
  if (!last || !/^((grand |sub)?totals?|sum):?$/i.test(label)) return [];
  const cause = `line ${last.line}, ${quote(label)}, was read as data. If it sums up the table, delete it.`;
  return [fault('file', 'TOTAL_ROW', cause)];
}

function requireDistinct({ line, cells }: Row): void {
  const named = [...cells.entries()].filter(([, name]) => name !== '');
  for (const [[first], second] of groupBy(named, ([, name]) => name.toLowerCase()).values()) {
    if (!second) continue;
    throw cellFault(
      line,
      second[0],
      `repeats the header ${quote(second[1])} of column ${columnLetters(first)}. Rename one.`,
    );
  }
}

/** A CSV or XLSX file, told apart by content, as text under the header that has the wanted columns. */
export async function readTable<K extends string>(
  bytes: Buffer,
  options: TableOptions<K>,
): Promise<Table<K>> {
  const { rows, warnings } = await readRows(bytes, options);
  const [first] = rows;
  if (!first) throw unreadable('is empty.');

  const mayBeList =
    options.allowBareList === true &&
    options.headerLine === undefined &&
    rows.every((row) => widthOf(row) === 1);
  const found = findHeader(rows, options);
  if (!found && !mayBeList) refuseMissingHeader(first, options);
  if (!found) {
    const cause = `has no known header, so ${quote(first.cells.join(''))} on line ${first.line} was read as a value. If it is the header, set the parameter "headerLine" to ${first.line}.`;
    warnings.push(fault('file', 'NO_HEADER', cause));
  }
  const header = found ?? { line: 0, cells: [] };
  requireDistinct(header);
  warnings.push(...titleWarnings(rows, header, mayBeList), ...totalWarnings(rows.at(-1)));

  const body = rows.filter(({ line }) => line > header.line);
  // A table need not start in column A.
  const margin = [header, ...body].reduce(
    (least, { cells }) => (cells.length > 0 ? Math.min(least, cells.findIndex(Boolean)) : least),
    Infinity,
  );
  const headers = header.cells.slice(margin);
  const places = columnIndexes(headers, { ...options, headerLine: found ? options.headerLine : 0 });
  const placed = new Set(places.values());
  const width = Math.max(headers.length, ...[...placed].map((place) => place + 1));
  const { cells: mostCells } = options.size ?? tableLimits;
  if (body.length * width > mostCells) throw pastLimit(mostCells, 'cell');
  const align = ({ line, cells }: Row): Row => {
    const stray = cells.findIndex(
      (cell, at) => cell !== '' && !headers[at - margin] && !placed.has(at - margin),
    );
    if (stray >= 0) {
      const wayOut =
        'Name the column, quote text that holds the separator, or set the parameter "separator".';
      throw cellFault(line, stray, `has ${quote(cells[stray] ?? '')} but no header. ${wayOut}`);
    }
    return { line, cells: Array.from({ length: width }, (_, at) => cells[margin + at] ?? '') };
  };
  return { headers, places, rows: body.map(align), align, warnings };
}

/** A row's text in a wanted column; empty if the file lacks that column. */
export function cellOf<K extends string>({ places }: Table<K>, row: Row, column: K): string {
  return row.cells[places.get(column) ?? -1] ?? '';
}
