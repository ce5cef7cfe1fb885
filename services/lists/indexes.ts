import { setImmediate } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { unpackEntries } from '../../adapters/lists/pages.ts';
import type { Db } from '../../db/database.ts';
import { findPage, type InForce } from '../../db/lists.ts';
import { limits } from '../../domain/limits.ts';
import type { ListEntry } from '../../domain/lists/entry.ts';
import { buildingIndex, type ListIndex } from '../../domain/matching/list-index.ts';

export interface LoadedList {
  index: ListIndex;
  /** For each entry, the revision at which its present content arrived. */
  revisions: number[];
}

/** An index has a cost of its own, however few its entries. */
const LEAST_SIZE = 1_000;

/** By list, so that a new version takes the place of the old one. */
const cache = new LRUCache<string, { version: number; loading: Promise<LoadedList | undefined> }>({
  maxSize: limits.listEntries,
});

async function load(db: Db, list: InForce): Promise<LoadedList | undefined> {
  const entries: ListEntry[] = [];
  const revisions: number[] = [];
  for (let number = 0; entries.length < list.entries; number++) {
    const page = await findPage(db, list, number);
    if (!page) return undefined;
    entries.push(...unpackEntries(page.entries));
    revisions.push(...page.revisions);
  }
  const building = buildingIndex(entries);
  for (;;) {
    const step = building.next();
    if (step.done) return { index: step.value, revisions };
    await setImmediate();
  }
}

/** Built once in each process. Undefined if the version was replaced while it was read. */
export function indexOf(db: Db, list: InForce): Promise<LoadedList | undefined> {
  const { listId, version } = list;
  const known = cache.get(listId);
  if (known?.version === version) return known.loading;
  const loading = load(db, list);
  if (known && known.version > version) return loading;
  cache.set(listId, { version, loading }, { size: Math.max(LEAST_SIZE, list.entries) });
  const forget = (): void => {
    if (cache.peek(listId)?.loading === loading) cache.delete(listId);
  };
  loading.then((loaded) => {
    if (!loaded) forget();
  }, forget);
  return loading;
}
