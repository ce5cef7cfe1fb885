import { deleteIndexes } from '../../db/list-indexes.ts';
import { deletePages, ensureList, lockRevision, updateList, type ListRow } from '../../db/lists.ts';
import { sameData } from '../../domain/collections.ts';
import {
  listEvent,
  refreshHoursOf,
  requireListName,
  restrictingEntriesOf,
  shownSourceOf,
  storedRestricts,
  type RestrictingEntries,
  type ShownSource,
} from '../../domain/lists/list.ts';
import { fault, invalid, refuseFaults } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import type { Change, Context, LiveContext } from '../context.ts';
import { runHooks } from '../plug-ins.ts';
import { transact } from '../transact.ts';
import { requireList, showList, type ShownList } from './read.ts';
import { wakeRefresh } from './refresh.ts';

function changeList<T>(
  ctx: Context,
  name: string,
  work: (change: Change, list: ListRow) => Promise<T>,
): Promise<T> {
  return transact(ctx, async (change) => {
    await lockRevision(change.db, change.caller.tenantId);
    return work(change, await requireList(change, name));
  });
}

type GivenSource = Pick<ShownSource, 'urls'> & Partial<ShownSource>;

/** Part of a change that holds the lock on the tenant's lists. */
export async function storeSource(
  change: Change,
  name: string,
  { urls, everyHours, category }: GivenSource,
): Promise<void> {
  const { db, caller, now } = change;
  const list = await ensureList(db, caller.tenantId, name);
  const settings = {
    source: { urls, everyHours: everyHours ?? refreshHoursOf(list) },
    category: category ?? list.category,
    categoryUnknown: list.categoryUnknown && !category,
  };
  await updateList(db, list.id, { ...settings, refreshDueAt: now });
  const [before, after] = [list, settings].map(shownSourceOf);
  change.record({ ...listEvent('listsourcechanged', list), before, after });
  wakeRefresh(change, list);
}

/** Makes the list if it is new, and has it fetched at once. A setting that is left out stays as it is. */
export async function setSource(ctx: LiveContext, name: string, source: GivenSource): Promise<ShownList> {
  requireListName(name);
  if (source.urls.length === 0) throw invalid('urls', 'REQUIRED', 'needs at least one URL.');
  refuseFaults(
    source.urls.flatMap((url, at) => {
      const cause = ctx.outbound.whyNotCallable(url);
      return cause ? [fault(`urls[${at}]`, 'INVALID_VALUE', cause)] : [];
    }),
  );
  return transact(ctx, async (change) => {
    await lockRevision(change.db, change.caller.tenantId);
    await storeSource(change, name, source);
    return showList(change, name);
  });
}

/** With no hours, the list follows the default rule again. */
export async function setStaleAge(ctx: Context, name: string, hours?: number): Promise<ShownList> {
  return changeList(ctx, name, async (change, list) => {
    const [before, after] = [list.staleAfterHours, hours ?? null].map((staleAfterHours) => ({
      staleAfterHours,
    }));
    if (!sameData(before, after)) {
      await updateList(change.db, list.id, { staleAfterHours: hours ?? null });
      change.record({ ...listEvent('liststaleagechanged', list), before, after });
    }
    return showList(change, name);
  });
}

export async function setRestricts(
  ctx: Context,
  name: string,
  given: RestrictingEntries,
): Promise<ShownList> {
  return changeList(ctx, name, async (change, list) => {
    const restricts = storedRestricts[given];
    if (restricts !== list.restricts) {
      await updateList(change.db, list.id, { restricts });
      change.record({
        ...listEvent('listrestrictschanged', list),
        before: { restricts: restrictingEntriesOf(list) },
        after: { restricts: given },
      });
    }
    return showList(change, name);
  });
}

/** The version in force and the list's settings stay. */
export async function removeSource(ctx: Context, name: string): Promise<void> {
  await changeList(ctx, name, async ({ db, record }, list) => {
    if (!list.source) return;
    await updateList(db, list.id, {
      source: null,
      refreshDueAt: null,
      lastEveryHours: list.source.everyHours,
    });
    record({ ...listEvent('listsourcechanged', list), before: shownSourceOf(list), after: null });
  });
}

export async function refreshNow(ctx: LiveContext, name: string): Promise<void> {
  await changeList(ctx, name, async (change, list) => {
    if (!list.source)
      throw invalid('name', 'NO_SOURCE', `the list ${quote(name)} has no URL to refresh from.`);
    await updateList(change.db, list.id, { refreshDueAt: change.now });
    wakeRefresh(change, list);
  });
}

/**
 * Its entries and settings go, except `restricts`, which the matches that were confirmed on it still need.
 * The history of its versions stays, and goes on if the name is used again.
 */
export async function deleteList(ctx: Context, name: string): Promise<void> {
  await changeList(ctx, name, async (change, list) => {
    const { db, record } = change;
    const noSettings = {
      category: null,
      categoryUnknown: false,
      lastEveryHours: null,
      staleAfterHours: null,
    };
    const nothing = {
      version: null,
      source: null,
      refreshDueAt: null,
      checkedAt: null,
      refusal: null,
      warnings: null,
    };
    await updateList(db, list.id, { ...nothing, ...noSettings, deleted: true });
    await deletePages(db, list.id);
    await deleteIndexes(db, list.id);
    await runHooks('onListChanged', change);
    record(listEvent('listdeleted', list));
  });
}
