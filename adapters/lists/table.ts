import { archiveOf } from '../tables/formats.ts';
import { unreadable, type TableSize } from '../tables/grid.ts';
import type { WantedColumn } from '../tables/header.ts';
import { readTable, type FileHints, type Table } from '../tables/read.ts';
import { firstTextsOf } from '../tables/xlsx.ts';

const TAIL_BYTES = 256 * 1024;
const MB = 1024 * 1024;

/** A PEP list has millions of rows, and the UK's list 3,500,000 cells. docs/reference/lists.md lists these for users. */
const SIZE: TableSize = { rows: 5_000_000, cells: 50_000_000, characters: 500 * MB, unpackedBytes: 512 * MB };

function isWorkbook(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 4) === 'PK\x03\x04';
}

/** The first cells of a workbook as one text. Undefined for any other file. */
export async function startOfWorkbook(bytes: Buffer, { sheet }: FileHints): Promise<string | undefined> {
  const zip = isWorkbook(bytes) ? archiveOf(bytes, SIZE) : undefined;
  return zip && (await firstTextsOf(zip, sheet)).join();
}

/** Its last line has no end, and fewer cells than both the header and the line before. */
function looksCutOff(bytes: Buffer, width: number): boolean {
  const tail = bytes.subarray(-TAIL_BYTES).toString('latin1').replaceAll('\0', '');
  const [before = '', last = ''] = tail.split(/\r\n?|\n/).slice(-2);
  // An odd quote ends a cell of several lines.
  if (last.trim() === '' || last.split('"').length % 2 === 0) return false;
  const cells = (line: string, separator: string): number =>
    line.replace(/"[^"]*"/g, '').split(separator).length;
  const separator = [',', ';', '\t', '|'].find((each) => cells(before, each) >= width);
  return separator !== undefined && cells(last, separator) < width;
}

/** `headers` gives the names of each column, between commas. */
export async function readListTable<K extends string>(
  bytes: Buffer,
  headers: Record<K, string>,
  required: readonly NoInfer<K>[],
  hints: FileHints,
): Promise<Table<K>> {
  const columns = Object.entries<string>(headers).map(([key, names]) => [
    key,
    { names: names.split(', '), required: required.includes(key as K) },
  ]);
  const table = await readTable(bytes, {
    ...hints,
    size: SIZE,
    columns: Object.fromEntries(columns) as Record<K, WantedColumn>,
  });
  if (!isWorkbook(bytes) && table.rows.length > 0 && looksCutOff(bytes, table.headers.length))
    throw unreadable(
      'looks cut off: its last line lacks cells. If the file is whole, end it with a line break.',
    );
  return table;
}
