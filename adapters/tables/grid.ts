import { invalid, type Refusal } from '../../domain/refusal.ts';
import { unstorable } from '../../domain/shapes/storable.ts';
import { counted } from '../../domain/wording.ts';
import { textOfCell } from './literal.ts';

const MB = 1024 * 1024;

/** docs/reference/lookups.md lists these for users. */
export const tableLimits = {
  rows: 250_000,
  columns: 500,
  cells: 5_000_000,
  /** A workbook stores a text once, however many cells show it. */
  characters: 64 * MB,
  cellCharacters: 100_000,
  /** How many rows that are not blank are searched for the header. */
  headerRows: 50,
  sheets: 100,
  unpackedBytes: 128 * MB,
} as const;

/** The limits that a reader in a thread of its own may raise. */
export type TableSize = Record<'rows' | 'cells' | 'characters' | 'unpackedBytes', number>;

export interface Row {
  /** Where it starts in a text file, or its number in a sheet. */
  line: number;
  cells: string[];
}

export function unreadable(cause: string): Refusal {
  return invalid('file', 'UNREADABLE', cause);
}

export function pastLimit(limit: number, noun: string): Refusal {
  return invalid('file', 'TOO_LARGE', `has more than ${counted(limit, noun)}, which is the limit.`);
}

/** 0 is A, and 26 is AA. */
export function columnLetters(index: number): string {
  return (
    (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26))
  );
}

export function cellFault(line: number, column: number, cause: string): Refusal {
  return unreadable(`line ${line}, column ${columnLetters(column)} ${cause}`);
}

/** Tidies the rows of one file, without their empty last cells, and holds them to the limits together. */
export function rowMaker(
  size: TableSize = tableLimits,
): (line: number, raw: readonly (string | undefined)[]) => Row {
  const seen = { rows: 0, cells: 0, characters: 0 };
  return (line, raw) => {
    const width = raw.findLastIndex((cell) => cell?.trim()) + 1;
    if (width > tableLimits.columns) throw pastLimit(tableLimits.columns, 'column');
    if (++seen.rows > size.rows) throw pastLimit(size.rows, 'row');
    if ((seen.cells += width) > size.cells) throw pastLimit(size.cells, 'cell');
    const cells = Array.from({ length: width }, (_, column) => {
      const cell = raw[column] ?? '';
      if ((seen.characters += cell.length) > size.characters) {
        throw pastLimit(size.characters, 'character');
      }
      const cause =
        cell.length > tableLimits.cellCharacters
          ? `is longer than the limit of ${counted(tableLimits.cellCharacters, 'character')}.`
          : unstorable(cell);
      if (cause !== undefined) throw cellFault(line, column, cause);
      return textOfCell(cell);
    });
    return { line, cells };
  };
}
