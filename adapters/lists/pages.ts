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

/** A page of an import. */
export interface ReadPage extends Page {
  /** The positions of the entries to which the file gave no category. */
  uncategorised: number[];
}

function packPage(entries: readonly ListEntry[], uncategorised: number[], category: string | null): ReadPage {
  const blank = new Set(uncategorised);
  const categories = category === null ? undefined : [category];
  const texts = entries.map((entry, at) => JSON.stringify(blank.has(at) ? { ...entry, categories } : entry));
  return {
    // A copy, since zlib's buffer is part of a larger one, all of which would cross to another thread.
    entries: new Uint8Array(gzipSync(`[${texts.join()}]`)),
    ids: entries.map(({ id }) => id),
    hashes: texts.map((text) => createHash('sha256').update(text).digest('base64url').slice(0, 22)),
    uncategorised,
  };
}

/** Entries that have no category get `category`. */
export function* pagesOf(entries: readonly ListEntry[], category: string | null): Generator<ReadPage> {
  for (let start = 0; start < entries.length; start += PAGE_ENTRIES) {
    const some = entries.slice(start, start + PAGE_ENTRIES);
    const uncategorised = some.flatMap(({ categories }, at) => (categories ? [] : [at]));
    yield packPage(some, uncategorised, category);
  }
}

/** The page as it would be if the file had been read with `category`. */
export function withCategory(page: ReadPage, category: string | null): ReadPage {
  if (page.uncategorised.length === 0) return page;
  return packPage(unpackEntries(page.entries), page.uncategorised, category);
}

export function unpackEntries(packed: Uint8Array): ListEntry[] {
  return JSON.parse(gunzipSync(packed).toString()) as ListEntry[];
}
