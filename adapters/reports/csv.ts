import { StringDecoder } from 'node:string_decoder';
import type { Dict } from '../../domain/collections.ts';
import { limits } from '../../domain/limits.ts';
import { invalid } from '../../domain/refusal.ts';

// COPY's text format parts cells with tabs and rows with line feeds, and escapes those inside a cell. Most
// cells pass as they are, so only the others are looked at one by one.
const NEEDS_CARE = /(?<![^\t\n])(?:[=+\-@＝＋－＠'][^\t\n]*|[^\t\n,;"|\\]*[,;"|\\][^\t\n]*)/g;
const ESCAPES: Dict<string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const NUMBER = /^-\d+(\.\d+)?(e[+-]?\d+)?$/i;
const FORMULA = /^[=+\-@＝＋－＠\t\r]/;

/** Text that a spreadsheet would run gets an apostrophe. A negative number stays a number. */
export function csvCell(text: string): string {
  const safe = FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text;
  // Where Excel splits at semicolons, an unquoted one could start a cell with a formula.
  return /[,;"|\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function convert(rows: string, columns: number): string {
  // Text never holds NUL, so that marks the tabs and line feeds that are content.
  const careful = rows.replace(NEEDS_CARE, (cell) =>
    cell.includes('\\')
      ? csvCell(cell.replace(/\\(.)/g, (_escape, letter: string) => ESCAPES[letter] ?? letter))
          .replaceAll('\t', '\0t')
          .replaceAll('\n', '\0n')
      : csvCell(cell),
  );
  // Readers skip a line with nothing on it.
  const csv = (columns === 1 ? careful.replace(/(?<![^\n])\n/g, '""\n') : careful)
    .replaceAll('\t', ',')
    .replaceAll('\n', '\r\n');
  return csv.includes('\0') ? csv.replaceAll('\0t', '\t').replaceAll('\0n', '\n') : csv;
}

/** RFC 4180 from the output of COPY. `count` is told of each lot of rows, and may throw to stop. */
export async function* csvOfCopy(
  header: readonly string[],
  copied: AsyncIterable<Buffer>,
  count: (rows: number) => void,
): AsyncGenerator<string> {
  yield `${header.map(csvCell).join(',')}\r\n`;
  const decoder = new StringDecoder();
  let rest = '';
  for await (const chunk of copied) {
    const text = decoder.write(chunk);
    const end = text.lastIndexOf('\n') + 1;
    if (end > 0) {
      let rows = 0;
      for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) rows++;
      count(rows);
      yield convert(rest + text.slice(0, end), header.length);
      rest = '';
    }
    rest += text.slice(end);
    if (rest.length > limits.reportRowCharacters)
      throw invalid(
        'sqlQuery',
        'TOO_LARGE',
        `gives a row longer than the limit of ${limits.reportRowCharacters} characters.`,
      );
  }
}
