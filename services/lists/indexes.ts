import { setImmediate } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { unpackEntries } from '../../adapters/lists/pages.ts';
import type { Db } from '../../db/database.ts';
import { findInForce, findPage, type InForce } from '../../db/lists.ts';
import { limits } from '../../domain/limits.ts';
import type { ListEntry } from '../../domain/lists/entry.ts';
import { buildingIndex, type ListIndex } from '../../domain/matching/list-index.ts';
import { Refusal } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import { withDeadline, DeadlinePassed } from '../../adapters/deadline.ts';

export interface LoadedList {
  index: ListIndex;
  /** For each entry, the revision at which its present content arrived. */
  revisions: number[];
}

interface Cached {
  version: number;
  loading: Promise<LoadedList | undefined>;
  loaded?: LoadedList;
}

/** In names: an index has a cost of its own, however few they are. */
const OVERHEAD = 100;
/** So that a caller hears the true cause before the request's own deadline. */
const MARGIN_MS = 1_000;

/** By list, so that a new version takes the place of the old one. One tenant's lists always fit. */
const cache = new LRUCache<string, Cached>({ maxSize: limits.listNames + limits.page * OVERHEAD });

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

function cached(db: Db, list: InForce): Cached {
  const { listId, version } = list;
  const known = cache.get(listId);
  if (known?.version === version) return known;
  const fresh: Cached = { version, loading: load(db, list) };
  if (!known || known.version < version) cache.set(listId, fresh, { size: list.names + OVERHEAD });
  const forget = (): void => {
    if (cache.peek(listId) === fresh) cache.delete(listId);
  };
  fresh.loading.then((loaded) => {
    if (loaded) fresh.loaded = loaded;
    else forget();
  }, forget);
  return fresh;
}

/** Built once in each process. Undefined if the version was replaced while it was read. */
export async function indexOf(db: Db, list: InForce, deadline = Infinity): Promise<LoadedList | undefined> {
  const { loaded, loading } = cached(db, list);
  if (loaded ?? deadline === Infinity) return loading;
  return withDeadline(deadline - MARGIN_MS, loading).catch((error: unknown) => {
    if (!(error instanceof DeadlinePassed)) throw error;
    const message = `The list ${quote(list.list)} is still being indexed. Send the request again.`;
    throw new Refusal({ kind: 'unavailable', message });
  });
}

/** Starts on a list's index, so that its first search waits less. If this fails, that search builds it. */
export function prepareIndex(db: Db, tenantId: string, name: string): void {
  findInForce(db, tenantId).then(
    ({ lists }) => {
      for (const list of lists) if (list.list === name) cached(db, list);
    },
    () => undefined,
  );
}
