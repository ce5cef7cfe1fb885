import { LRUCache } from 'lru-cache';
import type { Db } from '../../db/database.ts';
import { findInForce, type InForce } from '../../db/lists.ts';
import { limits } from '../../domain/limits.ts';
import { Refusal } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import { withDeadline, DeadlinePassed } from '../../adapters/deadline.ts';
import { loadIndex, type LoadedList } from './stored-index.ts';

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

function cached(db: Db, list: InForce): Cached {
  const { listId, version } = list;
  const known = cache.get(listId);
  if (known?.version === version) return known;
  const fresh: Cached = { version, loading: loadIndex(db, list) };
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

/** Loaded once in each process. Undefined if the version was replaced while it was read. */
export async function indexOf(db: Db, list: InForce, deadline = Infinity): Promise<LoadedList | undefined> {
  const { loaded, loading } = cached(db, list);
  if (loaded ?? deadline === Infinity) return loading;
  return withDeadline(deadline - MARGIN_MS, loading).catch((error: unknown) => {
    if (!(error instanceof DeadlinePassed)) throw error;
    const message = `The list ${quote(list.list)} is still being loaded. Send the request again.`;
    throw new Refusal({ kind: 'unavailable', message });
  });
}

/** Starts to load a list's index, so that its first search waits less. If this fails, that search loads it. */
export function prepareIndex(db: Db, tenantId: string, name: string): void {
  findInForce(db, tenantId).then(
    ({ lists }) => {
      for (const list of lists) if (list.list === name) cached(db, list);
    },
    () => undefined,
  );
}
