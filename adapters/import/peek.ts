import { unique } from '../../domain/collections.ts';
import { lacksHeader } from '../tables/header.ts';
import { readTable, type Table } from '../tables/read.ts';
import { matchColumns, wantedColumns } from './columns.ts';
import type { Book, BookOptions } from './read-book.ts';

const SAMPLE_ROWS = 50;

/** A book's columns, with a few values of each, and no pages. Where no header is known, the first line is it. */
export async function peekAtBook(bytes: Buffer, { fields, mappings, hints }: BookOptions): Promise<Book> {
  const read = (headerLine?: number): Promise<Table<string>> =>
    readTable(bytes, {
      ...hints,
      headerLine,
      columns: wantedColumns(fields, mappings),
      spill: () => undefined,
    });
  const { headers, rows } = await read(hints?.headerLine).catch((error: unknown) => {
    if (lacksHeader(error)) return read(1);
    throw error;
  });
  const { matches, unmatched } = matchColumns(headers, fields, mappings);
  const first = rows.slice(0, SAMPLE_ROWS);
  return {
    headers,
    unmatched,
    columns: matches.map(({ place, field }) => ({ place, datakey: field.datakey })),
    samples: headers.map((_header, at) =>
      unique(first.map(({ cells }) => cells[at]?.slice(0, 100) ?? '').filter(Boolean)).slice(0, 3),
    ),
    pages: [],
    warnings: [],
  };
}
