import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { cellOfText } from './literal.ts';

export type Rows = readonly (readonly (string | number | null | undefined)[])[];

/** UTF-8 with a byte-order mark, without which Excel assumes a code page. No text becomes a formula. */
export function writeCsv(rows: Rows): Buffer {
  const cells = rows.map((row) => row.map((cell) => (typeof cell === 'string' ? cellOfText(cell) : cell)));
  // Where Excel splits at semicolons, an unquoted one could start a cell with a formula.
  return Buffer.from(
    `\ufeff${stringify(cells, { record_delimiter: 'windows', quoted_match: /[;|\p{Cc}]/u })}`,
  );
}

/** The first rows of what `writeCsv` wrote. */
export function readWritten(bytes: Buffer, most: number): string[][] {
  return parse(bytes, { bom: true, to: most });
}
