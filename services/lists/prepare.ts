import { buildIndexInThread } from '../../adapters/list-index/build-in-thread.ts';
import type { PagedList } from '../../adapters/lists/read-in-thread.ts';
import type { Db } from '../../db/database.ts';
import { findPageKeys, type ListRow } from '../../db/lists.ts';
import { requireWithinListLimits } from '../../domain/lists/list.ts';
import type { ListIndex } from '../../domain/matching/list-index.ts';

/** A list that has been read, with its index unless that is unlikely to be needed. */
export type PreparedList = PagedList & { index?: ListIndex };

async function isInForce(db: Db, list: ListRow | undefined, { pages }: PagedList): Promise<boolean> {
  if (!list) return false;
  for (const [page, { hashes }] of pages.entries())
    if ((await findPageKeys(db, list.id, page))?.hashes.join() !== hashes.join()) return false;
  return !(await findPageKeys(db, list.id, pages.length));
}

/** Builds the index before the import's transaction, since that may take minutes. Most refreshes change nothing. */
export async function withIndex(db: Db, list: ListRow | undefined, read: PagedList): Promise<PreparedList> {
  requireWithinListLimits([read]);
  if (await isInForce(db, list, read)) return read;
  return { ...read, index: await buildIndexInThread(read.pages.map(({ entries }) => entries)) };
}
