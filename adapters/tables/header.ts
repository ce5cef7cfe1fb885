import { invalid, isRefusal } from '../../domain/refusal.ts';
import { didYouMean, listOf, quote } from '../../domain/wording.ts';
import { tableLimits, unreadable, type Row } from './grid.ts';

export interface WantedColumn {
  /** The headers that it goes by, the usual one first. */
  names: readonly string[];
  required?: boolean;
}

export interface HeaderOptions<K extends string> {
  columns: Record<K, WantedColumn>;
  /** The line of the header, or 0 for none. Required columns that it does not name are taken by position. */
  headerLine?: number;
  /** What to do when no header is found, where columns cannot be taken by position. */
  wayOut?: string;
}

/** Headers match whatever their letter case, spacing and underscores. */
export function headerKey(header: string): string {
  return header
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\s_\u200b\ufeff-]/g, '');
}

function wanted<K extends string>({ columns }: HeaderOptions<K>): [K, WantedColumn][] {
  return Object.entries(columns) as [K, WantedColumn][];
}

/** Where each wanted column is among these headers. No header serves two. */
export function columnIndexes<K extends string>(
  headers: readonly string[],
  options: HeaderOptions<K>,
): Map<K, number> {
  const free: (string | undefined)[] = headers.map(headerKey);
  const places = new Map<K, number>();
  const take = (key: K, place: number | undefined): void => {
    if (place === undefined) return;
    places.set(key, place);
    free[place] = undefined;
  };
  for (const [key, { names }] of wanted(options)) {
    take(
      key,
      names
        .map((name) => (headerKey(name) === '' ? -1 : free.indexOf(headerKey(name))))
        .find((at) => at >= 0),
    );
  }
  for (const [key, { required }] of options.headerLine === undefined ? [] : wanted(options)) {
    const next = free.findIndex((header) => header !== undefined);
    if (required && !places.has(key)) take(key, next >= 0 ? next : free.length);
  }
  return places;
}

export interface Header extends Row {
  /** Higher for the row that is more surely the header. */
  score: number;
}

function scored<K extends string>(row: Row, options: HeaderOptions<K>): Header[] {
  const places = columnIndexes(row.cells, options);
  if (wanted(options).some(([key, { required }]) => required && !places.has(key))) return [];
  if (places.size === 0) return [];
  const keys = new Set(row.cells.map(headerKey));
  const usual = wanted(options).filter(([, { names }]) => keys.has(headerKey(names[0] ?? ''))).length;
  // A title may be a known name too, but the header under it has more of them, or the usual ones.
  return [{ ...row, score: 2 * (places.size + usual) + (row.cells.length > 1 ? 1 : 0) }];
}

/** The header among rows that are not blank. Whatever stands above it is a title. */
export function findHeader<K extends string>(
  rows: readonly Row[],
  options: HeaderOptions<K>,
): Header | undefined {
  if (options.headerLine === 0) return { line: 0, cells: [], score: 0 };
  if (options.headerLine !== undefined) {
    const row = rows.find(({ line }) => line === options.headerLine);
    return row && { ...row, score: row.cells.length };
  }
  const candidates = rows.slice(0, tableLimits.headerRows).flatMap((row) => scored(row, options));
  return candidates.sort((a, b) => b.score - a.score)[0];
}

export function refuseMissingHeader<K extends string>(first: Row, options: HeaderOptions<K>): never {
  if (options.headerLine !== undefined) {
    throw unreadable(`line ${options.headerLine} is blank or past the end, so it cannot be the header.`);
  }
  const required = wanted(options).filter(([, column]) => column.required);
  const needs = (required.length > 0 ? required : wanted(options)).map(([, { names }]) =>
    names.slice(0, 3).map(quote).join(' or '),
  );
  const names = wanted(options).flatMap(([, column]) => column.names);
  const known = new Set(names.map(headerKey));
  const hint = first.cells
    .slice(0, 20)
    .map((cell) => (known.has(headerKey(cell)) ? '' : didYouMean(cell, names)));
  throw invalid(
    'file',
    'NO_HEADER',
    `has no header with ${needs.slice(0, 6).join(required.length > 0 ? ', and ' : ', or ')}. ` +
      `Line ${first.line} has ${listOf(first.cells.slice(0, 8))}.${hint.find(Boolean) ?? ''} ` +
      (options.wayOut ??
        'Correct the header, or give its line in the parameter "headerLine" (0 for none) to take columns by position.'),
  );
}

export function lacksHeader(error: unknown): boolean {
  return isRefusal(error, 'invalid') && error.data.faults?.[0]?.code === 'NO_HEADER';
}
