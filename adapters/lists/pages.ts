import { createHash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { ListEntry } from '../../domain/lists/entry.ts';

/** Few enough that a page is unpacked in a few milliseconds. */
const PAGE_ENTRIES = 500;

/** Entries as they are stored. */
export interface Page {
  entries: Uint8Array;
  ids: string[];
  hashes: string[];
}

export function* pagesOf(entries: readonly ListEntry[]): Generator<Page> {
  for (let start = 0; start < entries.length; start += PAGE_ENTRIES) {
    const some = entries.slice(start, start + PAGE_ENTRIES);
    const texts = some.map((entry) => JSON.stringify(entry));
    yield {
      // A copy, since zlib's buffer is part of a larger one, all of which would cross to another thread.
      entries: new Uint8Array(gzipSync(`[${texts.join()}]`)),
      ids: some.map(({ id }) => id),
      hashes: texts.map((text) => createHash('sha256').update(text).digest('base64url').slice(0, 22)),
    };
  }
}

export function unpackEntries(packed: Uint8Array): ListEntry[] {
  return JSON.parse(gunzipSync(packed).toString()) as ListEntry[];
}
