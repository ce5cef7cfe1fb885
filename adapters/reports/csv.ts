import type { Dict } from '../../domain/collections.ts';
import { limits } from '../../domain/limits.ts';
import { invalid } from '../../domain/refusal.ts';

const ESCAPES: Dict<string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const NUMBER = /^-\d+(\.\d+)?(e[+-]?\d+)?$/i;
const FORMULA = /^[=+\-@＝＋－＠\t\r]/;

/** Text that a spreadsheet would run gets an apostrophe. A negative number stays a number. */
export function csvCell(text: string): string {
  const safe = FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text;
  // Where Excel splits at semicolons, an unquoted one could start a cell with a formula.
  return /[,;"|\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

const [TAB, LINE_FEED, RETURN, COMMA] = [9, 10, 13, 44];
const [PLAIN, END, CARE, CARE_IF_FIRST] = [0, 1, 2, 3];
const kinds = new Uint8Array(256);
for (const [kind, bytes] of [
  [END, '\t\n'],
  [CARE, ',;"|\\'],
  [CARE_IF_FIRST, '=+-@\xef'],
] as const) {
  for (const byte of Buffer.from(bytes, 'latin1')) kinds[byte] = kind;
}

/**
 * Whole rows of COPY's text format, which parts cells with tabs and escapes those inside a cell. Most cells
 * are copied byte by byte, and only the others are decoded.
 */
function convert(rows: Buffer, columns: number): { csv: Buffer; count: number } {
  const csv = Buffer.allocUnsafe(rows.length * 4);
  let [to, count, cellFrom, cellTo, needsCare] = [0, 0, 0, 0, false];
  for (let at = 0; at < rows.length; at++) {
    const byte = rows[at] ?? 0;
    const kind = kinds[byte];
    if (kind !== END) {
      csv[to++] = byte;
      if (kind !== PLAIN) needsCare ||= kind === CARE || at === cellFrom;
      continue;
    }
    if (needsCare) {
      const text = rows
        .toString('utf8', cellFrom, at)
        .replace(/\\(.)/g, (_escape, letter: string) => ESCAPES[letter] ?? letter);
      to = cellTo + csv.write(csvCell(text), cellTo);
    }
    // Readers skip a line with nothing on it.
    if (columns === 1 && to === cellTo) to += csv.write('""', to);
    if (byte === TAB) csv[to++] = COMMA;
    else {
      csv[to++] = RETURN;
      csv[to++] = LINE_FEED;
      count++;
    }
    cellFrom = at + 1;
    cellTo = to;
    needsCare = false;
  }
  return { csv: csv.subarray(0, to), count };
}

/** RFC 4180 from the output of COPY. `onRows` is told of each lot of rows, and may throw to stop. */
export async function* csvOfCopy(
  header: readonly string[],
  copied: AsyncIterable<Buffer>,
  onRows: (count: number) => void,
): AsyncGenerator<Buffer> {
  yield Buffer.from(`${header.map(csvCell).join(',')}\r\n`);
  let [rest, restBytes] = [[] as Buffer[], 0];
  for await (const chunk of copied) {
    const end = chunk.lastIndexOf(LINE_FEED) + 1;
    if (end > 0) {
      const { csv, count } = convert(Buffer.concat([...rest, chunk.subarray(0, end)]), header.length);
      onRows(count);
      yield csv;
      [rest, restBytes] = [[], 0];
    }
    rest.push(chunk.subarray(end));
    restBytes += chunk.length - end;
    if (restBytes > limits.reportRowBytes)
      throw invalid(
        'sqlQuery',
        'TOO_LARGE',
        `gives a row longer than the limit of ${limits.reportRowBytes} bytes.`,
      );
  }
}
