import { buildIndexInThread } from '../../adapters/list-index/build-in-thread.ts';
import { fromParts, INDEX_FORMAT, partsOf } from '../../adapters/list-index/parts.ts';
import type { Db } from '../../db/database.ts';
import { findIndexPart, holdVersion, insertIndexPart, type IndexKey } from '../../db/list-indexes.ts';
import { findPage, type InForce } from '../../db/lists.ts';
import type { ListIndex } from '../../domain/matching/list-index.ts';

export interface LoadedList {
  index: ListIndex;
  /** For each entry, the revision at which its present content arrived. */
  revisions: Uint32Array;
}

type VersionKey = Omit<IndexKey, 'format'>;

const keyOf = ({ listId, version }: VersionKey): IndexKey => ({ listId, version, format: INDEX_FORMAT });

/** `db` is a transaction, so that nobody reads half of it. `revisions` has a list for each page. */
export async function storeIndex(
  db: Db,
  version: VersionKey,
  index: ListIndex,
  revisions: readonly number[][],
): Promise<LoadedList> {
  const loaded = { index, revisions: new Uint32Array(index.entries.types.length) };
  let at = 0;
  for (const page of revisions) {
    loaded.revisions.set(page, at);
    at += page.length;
  }
  let part = 0;
  for (const bytes of partsOf(loaded)) await insertIndexPart(db, keyOf(version), part++, bytes);
  return loaded;
}

/** An import stores the index, so this is for a list that was restored, or imported by another matcher. */
async function buildAndStore(db: Db, list: InForce): Promise<LoadedList | undefined> {
  const pages = [];
  for (let entries = 0; entries < list.entries;) {
    const page = await findPage(db, list, pages.length);
    if (!page) return undefined;
    pages.push(page);
    entries += page.revisions.length;
  }
  const index = await buildIndexInThread(pages.map(({ entries }) => entries));
  const revisions = pages.map((page) => page.revisions);
  return db.transaction(async (transaction) =>
    (await holdVersion(transaction, keyOf(list)))
      ? storeIndex(transaction, list, index, revisions)
      : undefined,
  );
}

/** Undefined if the version was replaced while it was read. */
export async function loadIndex(db: Db, list: InForce): Promise<LoadedList | undefined> {
  const stored = await fromParts((part) => findIndexPart(db, keyOf(list), part));
  return (stored as LoadedList | undefined) ?? buildAndStore(db, list);
}
