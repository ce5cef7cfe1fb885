import { LRUCache } from 'lru-cache';
import { buildIndexInThread } from '../../../adapters/list-index/build-in-thread.ts';
import { pagesOf } from '../../../adapters/lists/pages.ts';
import type { Db } from '../../../db/database.ts';
import { countEntries, findEntries, findIdsInForce } from '../../../db/screening/declined.ts';
import type { ListEntry } from '../../../domain/lists/entry.ts';
import { buildIndex, type ListIndex } from '../../../domain/matching/list-index.ts';
import { entryOfDeclined, type DeclinedParty } from '../../../domain/screening/declined.ts';

/** Up to this many entries are indexed sooner than a thread starts. */
const FEW = 200;
const READ_AT_ONCE = 500;
const TENANTS = 100;

type Listed = Pick<DeclinedParty, 'entityId' | 'clientId'> & { entry: ListEntry };

export interface DeclinedIndex {
  index: ListIndex;
  /** By the id of the entry. */
  parties: Map<string, Listed>;
}

const cache = new LRUCache<string, { state: string; building: Promise<DeclinedIndex> }>({ max: TENANTS });

/** An entry never changes, so only those that `earlier` lacks are read. */
async function build(db: Db, tenantId: string, earlier?: Promise<DeclinedIndex>): Promise<DeclinedIndex> {
  const known = (await earlier?.catch(() => undefined))?.parties;
  const parties = new Map<string, Listed>();
  const unread: string[] = [];
  for (const id of await findIdsInForce(db, tenantId)) {
    const listed = known?.get(id);
    if (listed) parties.set(id, listed);
    else unread.push(id);
  }
  for (let at = 0; at < unread.length; at += READ_AT_ONCE) {
    for (const party of await findEntries(db, unread.slice(at, at + READ_AT_ONCE))) {
      const { id, entityId, clientId } = party;
      parties.set(id, { entityId, clientId, entry: entryOfDeclined(party) });
    }
  }
  const entries = [...parties.values()].map(({ entry }) => entry);
  if (entries.length <= FEW) return { index: buildIndex(entries), parties };
  const pages = [...pagesOf(entries, null)].map((page) => page.entries);
  return { index: await buildIndexInThread(pages), parties };
}

/**
 * The index of the list as it is now, or undefined while the list is empty. It is kept only in memory, so that
 * nothing stored has to forget an erased name. `db` must not be a transaction, since searches share the result.
 */
export async function declinedIndexOf(db: Db, tenantId: string): Promise<DeclinedIndex | undefined> {
  const { listed, ended } = await countEntries(db, tenantId);
  const state = `${listed}/${ended}`;
  const cached = cache.get(tenantId);
  if (listed === ended) {
    cache.delete(tenantId);
    return undefined;
  }
  if (cached?.state === state) return cached.building;
  const fresh = { state, building: build(db, tenantId, cached?.building) };
  cache.set(tenantId, fresh);
  fresh.building.catch(() => {
    if (cache.peek(tenantId) === fresh) cache.delete(tenantId);
  });
  return fresh.building;
}
