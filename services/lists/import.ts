import { setImmediate } from 'node:timers/promises';
import {
  readInThread,
  type PagedList,
  type ReadOptions,
  type SentFile,
} from '../../adapters/lists/read-in-thread.ts';
import type { Db } from '../../db/database.ts';
import { deleteIndexes } from '../../db/list-indexes.ts';
import {
  deletePages,
  ensureList,
  findInForce,
  findList,
  findPageKeys,
  findVersions,
  insertPage,
  insertVersion,
  lockRevision,
  updateList,
  type ListRow,
} from '../../db/lists.ts';
import {
  listEvent,
  requireListName,
  requireNotShrunken,
  requireWithinListLimits,
  type Counts,
  type Version,
} from '../../domain/lists/list.ts';
import type { Preview } from '../../domain/lists/preview.ts';
import { isRefusal, type Fault } from '../../domain/refusal.ts';
import type { Change, Context } from '../context.ts';
import { runHooks } from '../plug-ins.ts';
import { keyedToFiles, transact } from '../transact.ts';
import { applyCategory, categoryOf, categoryToKeep } from './category.ts';
import { prepareIndex } from './indexes.ts';
import { withIndex, type PreparedList } from './prepare.ts';
import { storeIndex } from './stored-index.ts';

export interface ImportOptions extends Pick<ReadOptions, 'hints'> {
  /** Becomes the list's category. Without it, the list keeps the one that it has. */
  category?: string;
  /** Imports the file even if it has far fewer entries than the current version. */
  force?: boolean;
}

export interface Imported extends Version {
  list: string;
  /** The entries are those of the version in force, so no new one was made. */
  unchanged: boolean;
  warnings: Fault[];
  preview: Preview;
}

/** A message may quote a file, and PostgreSQL cannot store every character. */
export function storable(message: string): string {
  return message.replaceAll('\0', '').toWellFormed();
}

/** Counts what differs from the version in force, and gives each entry the revision of its present content. */
async function compare(
  db: Db,
  listId: string,
  { pages, entries }: PagedList,
  revision: number,
): Promise<{ counts: Counts; revisions: number[][] }> {
  const before = new Map<string, { hash?: string; revision?: number }>();
  for (let page = 0, keys; (keys = await findPageKeys(db, listId, page)); page++) {
    for (const [at, id] of keys.ids.entries())
      before.set(id, { hash: keys.hashes[at], revision: keys.revisions[at] });
  }
  let [added, changed] = [0, 0];
  const revisions = [];
  for (const { ids, hashes } of pages) {
    const arrivals = ids.map((id, at) => {
      const earlier = before.get(id);
      if (earlier?.hash === hashes[at]) return earlier?.revision ?? revision;
      if (earlier) changed++;
      else added++;
      return revision;
    });
    revisions.push(arrivals);
    await setImmediate();
  }
  return { counts: { entries, added, changed, removed: before.size + added - entries }, revisions };
}

/** Stores the category that the import gives, or else the one that the list has, and returns it. */
async function storeCategory(
  { db, record }: Change,
  list: ListRow,
  read: PagedList,
  given?: string,
): Promise<string | null> {
  const before = await categoryToKeep(db, list, read);
  const category = given ?? before;
  await updateList(db, list.id, { category, categoryUnknown: false });
  // A new list has no category to change.
  if (category !== before && (list.version !== null || list.source))
    record({ ...listEvent('listcategorychanged', list), before: { category: before }, after: { category } });
  return category;
}

/** The one transaction in which a version comes into force. */
export async function activateVersion(
  change: Change,
  name: string,
  read: PreparedList,
  { force = false, category: given }: Omit<ImportOptions, 'hints'> = {},
): Promise<Imported> {
  const { db, caller, now } = change;
  const { format, files, names, warnings, preview } = read;
  const revision = (await lockRevision(db, caller.tenantId)) + 1;
  const list = await ensureList(db, caller.tenantId, name);
  const listId = list.id;
  const [latest] = await findVersions(db, listId, 1);
  const inForce = list.version === null ? undefined : latest;
  if (inForce && !force) requireNotShrunken(inForce, read);
  const { lists } = await findInForce(db, caller.tenantId);
  requireWithinListLimits([...lists.filter((other) => other.listId !== listId), read]);

  const category = await storeCategory(change, list, read, given);
  const categorised = await applyCategory(read, category);
  const { counts, revisions } = await compare(db, listId, categorised, revision);
  const standing = warnings.map(({ code, message }) => ({ code, message: storable(message) }));
  await updateList(db, listId, { checkedAt: now, refusal: null, warnings: standing });
  if (inForce && counts.added + counts.changed + counts.removed === 0)
    return { ...inForce, ...counts, list: name, unchanged: true, warnings, preview };

  const version = (latest?.version ?? 0) + 1;
  const made = { version, format, files, ...counts, importedAt: now };
  await insertVersion(db, caller.tenantId, { ...made, listId, revision, names });
  await deletePages(db, listId);
  for (const [page, { entries, ids, hashes }] of categorised.pages.entries())
    await insertPage(db, { entries, ids, hashes, listId, version, page, revisions: revisions[page] ?? [] });
  // This waits for a process that is storing the index of the earlier version, so that none is left behind.
  await updateList(db, listId, { version });
  await deleteIndexes(db, listId);
  // The index holds the entries, so it is out of date if their category has changed since they were read.
  if (read.index && read.category === category)
    await storeIndex(db, { listId, version }, read.index, revisions);
  await runHooks('onListChanged', change);
  change.record(
    listEvent('listimported', { ...list, version }, { format, category, ...counts, forced: Number(force) }),
  );
  return { ...made, list: name, unchanged: false, warnings, preview };
}

/** Shows beside the version that stays in force. A list that does not exist is not made for it. */
export async function recordRefusal(ctx: Context, name: string, message: string): Promise<void> {
  await transact({ ...ctx, once: undefined }, async ({ db, caller, now, record }) => {
    const list = await findList(db, caller.tenantId, name);
    if (!list) return;
    const refusal = { at: now, message: storable(message) };
    await updateList(db, list.id, { refusal });
    record({ ...listEvent('listrefused', list), after: refusal });
  });
}

export async function importList(
  ctx: Context,
  name: string,
  receive: () => Promise<SentFile[]>,
  { hints, ...options }: ImportOptions,
): Promise<Imported> {
  requireListName(name);
  try {
    const files = await receive();
    const list = await findList(ctx.db, ctx.caller.tenantId, name);
    const category = options.category ?? (await categoryOf(ctx.db, list));
    const read = await withIndex(ctx.db, list, await readInThread(files, { hints, category }));
    const imported = await transact(
      keyedToFiles(
        ctx,
        read.files.map(({ sha256 }) => sha256),
      ),
      (change) => activateVersion(change, name, read, options),
    );
    prepareIndex(ctx.db, ctx.caller.tenantId, name);
    return imported;
  } catch (error) {
    const aboutFile = isRefusal(error, 'invalid') && error.data.faults?.[0]?.code !== 'KEY_REUSED';
    if (aboutFile || isRefusal(error, 'tooLarge')) await recordRefusal(ctx, name, error.message);
    throw error;
  }
}
