import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { PAGE_ROWS, type FileRow } from '../../domain/import/import.ts';

const PAGE_CHARACTERS = 1024 * 1024;

/** Rows, packed: a whole file waits in less room than it came in. */
export interface Page {
  rows: number;
  packed: Uint8Array;
}

export function unpack(packed: Uint8Array): FileRow[] {
  return JSON.parse(inflateRawSync(packed).toString()) as FileRow[];
}

export function pager(): { add: (row: FileRow) => void; close: () => Page[] } {
  const pages: Page[] = [];
  let [rows, characters] = [[] as string[], 0];
  const flush = (): void => {
    // Copied out of zlib's larger buffer, all of which would otherwise be kept and posted.
    const packed = new Uint8Array(deflateRawSync(`[${rows.join()}]`, { level: 1 }));
    pages.push({ rows: rows.length, packed });
    [rows, characters] = [[], 0];
  };
  return {
    add(row) {
      const text = JSON.stringify(row);
      rows.push(text);
      if (rows.length === PAGE_ROWS || (characters += text.length) > PAGE_CHARACTERS) flush();
    },
    close() {
      if (rows.length > 0) flush();
      return pages;
    },
  };
}
