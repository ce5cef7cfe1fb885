import { setImmediate } from 'node:timers/promises';
import { unpackEntries, withCategory, type ReadPage } from '../../adapters/lists/pages.ts';
import type { PagedList } from '../../adapters/lists/read-in-thread.ts';
import type { Db } from '../../db/database.ts';
import { findPage, type ListRow } from '../../db/lists.ts';

/** By list and version. It holds only lists of release 0.1.0, so it stays small. */
const inferredCategories = new Map<string, string | null>();

/** The single category that the entries in force share, or those of them that `ids` names. */
async function findSharedCategory(db: Db, list: ListRow, ids?: Set<string>): Promise<string | null> {
  const { id: listId, version } = list;
  if (version === null) return null;
  let shared: string | null = null;
  for (let page = 0, stored; (stored = await findPage(db, { listId, version }, page)); page++) {
    for (const { id, categories = [] } of unpackEntries(stored.entries)) {
      // An import with a category leaves no entry without one.
      if (categories.length === 0) return null;
      if (ids && !ids.has(id)) continue;
      shared ??= categories[0] ?? null;
      if (categories.length > 1 || categories[0] !== shared) return null;
    }
  }
  return shared;
}

/** The stored category or, for a list of release 0.1.0, the one that all of its entries have. */
export async function categoryOf(db: Db, list: ListRow | undefined): Promise<string | null> {
  if (!list?.categoryUnknown) return list?.category ?? null;
  const key = [list.id, list.version].join('/');
  if (!inferredCategories.has(key)) inferredCategories.set(key, await findSharedCategory(db, list));
  return inferredCategories.get(key) ?? null;
}

/**
 * The category for an import that gives none. In a list of release 0.1.0 with several categories, the entries
 * that the new files leave blank show which one was the list's.
 */
export async function categoryToKeep(db: Db, list: ListRow, { pages }: PagedList): Promise<string | null> {
  const category = await categoryOf(db, list);
  if (category !== null || !list.categoryUnknown) return category;
  const blank = pages.flatMap(({ ids, uncategorised }) => uncategorised.flatMap((at) => ids[at] ?? []));
  return blank.length > 0 ? findSharedCategory(db, list, new Set(blank)) : null;
}

/** Files are read before the list is locked, so its category may have changed since. */
export async function applyCategory(read: PagedList, category: string | null): Promise<PagedList> {
  if (read.category === category) return read;
  const pages: ReadPage[] = [];
  for (const page of read.pages) {
    pages.push(withCategory(page, category));
    await setImmediate();
  }
  return { ...read, category, pages };
}
