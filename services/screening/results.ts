import { carryMateriality, findBatchEntities, findSearches, saveSearch } from '../../db/screening/batches.ts';
import { findToReturn } from '../../db/screening/matches.ts';
import { groupBy } from '../../domain/collections.ts';
import { echo } from '../../domain/events.ts';
import { notFound } from '../../domain/refusal.ts';
import {
  hasAnswered,
  hasFailed,
  type Batch,
  type ErrorDetails,
  type Search,
} from '../../domain/screening/batch.ts';
import type { Provider } from '../../domain/screening/provider.ts';
import type { Change, Context } from '../context.ts';
import { transact } from '../transact.ts';
import { batchEvent } from './announce.ts';
import type { Answers } from './providers/driver.ts';
import { getBatch } from './read.ts';
import { storeAnswers } from './store-answers.ts';

/** Runs `work` with the batch locked, on the search as it then stands. */
export async function withSearch<T>(
  ctx: Context,
  batchId: string,
  providerId: string,
  work: (change: Change, batch: Batch, search: Search) => Promise<T>,
): Promise<T> {
  return transact(ctx, async (change) => {
    const batch = await getBatch(change, batchId, true);
    const search = (await findSearches(change.db, batchId)).find((each) => each.providerId === providerId);
    if (!search) throw notFound(`Batch ${batchId}`);
    return work(change, batch, search);
  });
}

/**
 * The batch must be locked. An entity's first answer is the one that counts, and a search is complete only
 * when every entity has one. Gives how many were taken.
 */
export async function recordAnswers(
  change: Change,
  batch: Batch,
  search: Search,
  provider: Provider,
  given: Answers,
): Promise<number> {
  const { db, caller, now } = change;
  if (batch.status !== 'Open' || hasAnswered(search)) return 0;
  const answers = groupBy(given.answers, ({ id }) => id);
  const waiting = await findBatchEntities(db, caller, batch.id, {
    ids: [...answers.keys()],
    notSearchedBy: provider.id,
  });
  const found = waiting.flatMap((entity) => {
    const own = answers.get(entity.id);
    return own
      ? {
          entity,
          cases: own.flatMap(({ cases }) => cases),
          findings: own.flatMap(({ findings }) => findings),
        }
      : [];
  });
  await storeAnswers(change, { ...given, batch, search, provider }, found);

  const versions = [...search.listVersions, ...(given.listVersions ?? [])];
  const next = {
    ...search,
    tries: 0,
    error: hasFailed(search) ? search.error : null,
    listVersions: [...new Map(versions.map((each) => [`${each.version} ${each.list}`, each])).values()],
  };
  if ((await findBatchEntities(db, caller, batch.id, { notSearchedBy: provider.id, limit: 1 })).length > 0)
    await saveSearch(db, next);
  else {
    const toReturn = await findToReturn(db, batch.id, provider.id, 1);
    await saveSearch(db, {
      ...next,
      status: 'Search Completed',
      error: null,
      dueAt: toReturn.length > 0 ? now : null,
    });
    if (batch.overriddenBatchIds.length > 0) await carryMateriality(db, batch);
    const event = batchEvent('searchcompleted', batch, { providerId: provider.id });
    change.record(event);
    change.record(echo('screening:searchcomplete', event));
  }
  return found.length;
}

/** The batch must be locked. */
export async function recordFailure(
  change: Change,
  batch: Batch,
  search: Search,
  { source, errorCode, message }: ErrorDetails,
): Promise<void> {
  const returning = hasAnswered(search);
  const status = returning ? 'Return Failed' : 'Search Failed';
  await saveSearch(change.db, {
    ...search,
    status,
    error: { source, errorCode, message },
    sent: false,
    tries: 0,
    dueAt: null,
  });
  if (status !== search.status)
    change.record(
      batchEvent(returning ? 'returnfailed' : 'searchfailed', batch, { providerId: search.providerId }),
    );
}
