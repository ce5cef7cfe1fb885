import { pipeline } from 'node:stream/promises';
import { CsvError, parse } from 'csv-parse';
import { countLineBreaks } from './decode.ts';
import { pastLimit, rowMaker, tableLimits, unreadable, type Row, type TableSize } from './grid.ts';
import { findHeader, type HeaderOptions, type WantedColumn } from './header.ts';
import { inSlices } from './slices.ts';

/** Text never holds NUL, so that separator leaves each line whole. */
export const separators = { comma: ',', semicolon: ';', tab: '\t', pipe: '|', none: '\0' } as const;
export type Separator = keyof typeof separators;

const SAMPLE_CHARACTERS = 64 * 1024;

/** Excel may save a million empty rows after the data. */
function withoutBlankEnd(text: string): string {
  let lastLineEnd = text.length;
  for (let at = text.length - 1; at >= 0 && ',;\t \r\n\x1a'.includes(text.charAt(at)); at--) {
    if ('\r\n\x1a'.includes(text.charAt(at))) lastLineEnd = at;
  }
  return text.slice(0, lastLineEnd);
}

/** A table that was copied from Markdown. The fence's line break stays, so that lines keep their numbers. */
function withoutFence(text: string): string {
  const [fence] = /^```\w*(?=[\r\n])/.exec(text) ?? [];
  return fence && text.trimEnd().endsWith('```') ? text.trimEnd().slice(fence.length, -3) : text;
}

async function parseInto(
  rows: { push: (row: Row) => unknown },
  text: string,
  delimiter: string,
  size?: TableSize,
): Promise<void> {
  const makeRow = rowMaker(size);
  let line = 1;
  const badQuote = (): Error =>
    unreadable(
      `line ${line} has a quote that is not closed at the end of its cell. Inside a cell, write a quote as "".`,
    );
  const take = ({ record, raw }: { record: string[]; raw: string }): null => {
    // A forgotten closing quote swallows the lines up to the next quote, and the parser lets that pass.
    const swallowed = (cell: string): boolean =>
      cell.startsWith('"') && /[\r\n]/.test(cell) && !raw.includes('"""');
    if (record.some(swallowed)) throw badQuote();
    const row = makeRow(line, record);
    if (row.cells.length > 0) rows.push(row);
    // The parser's own count takes a quoted CRLF for two lines.
    line += 1 + countLineBreaks(record.join());
    return null;
  };
  const parser = parse({
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    trim: true,
    raw: true,
    on_record: take as never,
  });
  await pipeline(inSlices(Buffer.from(text)), parser.resume()).catch((error: unknown) => {
    throw error instanceof CsvError ? badQuote() : error;
  });
}

async function findSeparator<K extends string>(text: string, options: HeaderOptions<K>): Promise<string> {
  const sample = text
    .slice(0, SAMPLE_CHARACTERS)
    .split(/(?<=\n|\r(?!\n))/, 500)
    .join('');
  const trials = [];
  for (const delimiter of [
    separators.none,
    separators.tab,
    separators.semicolon,
    separators.comma,
    separators.pipe,
  ]) {
    const rows: Row[] = [];
    // The wrong separator, or the cut end of the sample, can break the quoting. The rows before that still tell.
    await parseInto(rows, sample, delimiter).catch(() => undefined);
    const header = findHeader(rows, options);
    const body = rows.filter(({ line }) => line > (header?.line ?? 0));
    const wide = body.filter(({ cells }) => cells.length > 1).length;
    const trailing =
      body.length > 0 && sample.split(/[\r\n]+/).every((each) => each === '' || each.includes(delimiter));
    // In a list of one column, a comma that only some lines have belongs to the value.
    const splits =
      (header?.cells.length ?? 0) > 1 || (wide > 1 && wide === body.length) || (trailing && wide === 0);
    const bonus = splits ? 0.5 : 0;
    const several =
      Object.values<WantedColumn>(options.columns).filter(({ required }) => required).length > 1 &&
      !header?.line &&
      wide > body.length / 2;
    trials.push({ delimiter, score: (header?.score ?? -1) + bonus + (several ? 0.25 : 0) });
  }
  return trials.sort((a, b) => b.score - a.score)[0]?.delimiter ?? separators.comma;
}

function requireFewCells(text: string, delimiter: string, size: TableSize = tableLimits): void {
  let count = 0;
  for (let at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, at + 1)) {
    if (++count > size.cells) throw pastLimit(size.cells, 'cell');
  }
  if (countLineBreaks(text) > 4 * size.rows) throw pastLimit(size.rows, 'row');
}

/** The rows that are not blank. The separator is the one that Excel's `sep=` line names, or that reveals the header. */
export async function readCsv<K extends string>(
  whole: string,
  options: HeaderOptions<K> & { separator?: Separator; size?: TableSize; spill?: (row: Row) => void },
): Promise<Row[]> {
  const [directive = '', declared] = /^"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n]|$)/i.exec(whole) ?? [];
  // Its line break stays, so that lines keep their numbers.
  const text = withoutBlankEnd(withoutFence(whole.slice(directive.length)));
  const chosen = options.separator && separators[options.separator];
  const delimiter = chosen ?? declared ?? (await findSeparator(text, options));
  requireFewCells(text, delimiter, options.size);
  const rows: Row[] = [];
  const { spill, headerLine = 0 } = options;
  const push = (row: Row): void => {
    if (spill && rows.length >= tableLimits.headerRows && row.line > headerLine) spill(row);
    else rows.push(row);
  };
  await parseInto({ push }, text, delimiter, options.size);
  return rows;
}
