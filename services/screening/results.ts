import { randomUUID } from 'node:crypto';
import { findBatchEntities, findSearches, markSearched, saveSearch } from '../../db/screening/batches.ts';
import { findDecisions, findToReturn, saveMatches } from '../../db/screening/matches.ts';
import { startMonitors, type Screened } from '../../db/screening/monitors.ts';
import { groupBy } from '../../domain/collections.ts';
import { notFound } from '../../domain/refusal.ts';
import {
  hasAnswered,
  type Batch,
  type BatchEntity,
  type ErrorDetails,
  type Search,
} from '../../domain/screening/batch.ts';
import {
  firstOutcome,
  hitsOf,
  noLongerFound,
  type Decision,
  type Hit,
  type Match,
} from '../../domain/screening/match.ts';
import { isMonitoring, type Provider } from '../../domain/screening/provider.ts';
import type { Change, Context } from '../context.ts';
import { listsRevisionOf } from '../lists/index.ts';
import { transact } from '../transact.ts';
import { batchEvent, wakeOngoing } from './announce.ts';
import { drivers } from './providers/call.ts';
import type { Answers } from './providers/driver.ts';
import { getBatch } from './read.ts';
import { stageForOtherClients } from './stage.ts';

/** Stores one provider's hits on some entities, with the decisions that carry over. `whole` marks a full search. */
export async function storeHits(
  change: Change,
  provider: Provider,
  configurationSetId: string,
  found: readonly { entity: BatchEntity; hits: Hit[] }[],
  whole: boolean,
): Promise<Match[]> {
  const decisions = groupBy(
    await findDecisions(
      change.db,
      provider.id,
      found.flatMap(({ entity }) => entity.screeningEntityId ?? []),
    ),
    ({ screeningEntityId }): string | null => screeningEntityId,
  );
  const matches = found.flatMap(({ entity, hits }) => {
    const earlier: Decision[] = decisions.get(entity.screeningEntityId) ?? [];
    const missing = earlier.filter(
      (each) =>
        whole &&
        each.confirmed &&
        each.configurationSetId === configurationSetId &&
        !hits.some(({ recordKey }) => recordKey === each.recordKey),
    );
    return [...hits, ...missing.map(noLongerFound)].map((hit): Match => {
      const outcome = firstOutcome(
        hit,
        entity.criteriaHash,
        earlier.find(({ recordKey }) => recordKey === hit.recordKey),
      );
      const toReturn = outcome.carriedFrom !== null && drivers[provider.kind].returnDecisions !== undefined;
      const data = { ...hit.data, providerId: provider.id };
      return {
        ...hit,
        ...outcome,
        data,
        id: randomUUID(),
        batchId: entity.batchId,
        batchEntityId: entity.id,
        providerId: provider.id,
        configurationSetId,
        toReturn,
      };
    });
  });
  await saveMatches(change.db, matches);
  return matches;
}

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

async function monitor(
  change: Change,
  provider: Provider,
  search: Search,
  screened: Screened[],
  listsRevision = 0,
): Promise<void> {
  const isToldToWatch = drivers[provider.kind].watch !== undefined;
  const by = {
    providerId: provider.id,
    configurationSetId: search.configurationSet?.id ?? '',
    listsRevision,
    watching: isMonitoring(provider) && !isToldToWatch,
  };
  await startMonitors(change.db, change.caller.tenantId, by, screened);
  if (!isMonitoring(provider) || screened.length === 0) return;
  if (isToldToWatch || listsRevision < (await listsRevisionOf(change))) wakeOngoing(change);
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
          id: entity.id,
          cases: own.flatMap(({ cases }) => cases),
          hits: hitsOf(own.flatMap(({ findings }) => findings)),
        }
      : [];
  });
  if (isMonitoring(provider))
    await stageForOtherClients(change, batch, provider.id, found, given.listVersions);
  await storeHits(change, provider, search.configurationSet?.id ?? '', found, true);
  await markSearched(
    db,
    provider.id,
    found.map(({ id, cases }) => ({ id, cases })),
  );
  const screened = found.flatMap(({ entity: { screeningEntityId, criteriaHash }, cases }) =>
    screeningEntityId ? { screeningEntityId, criteriaHash, cases } : [],
  );
  await monitor(change, provider, search, screened, given.listsRevision);

  const versions = [...search.listVersions, ...(given.listVersions ?? [])];
  const next = {
    ...search,
    tries: 0,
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
    change.record(batchEvent('searchcompleted', batch, { providerId: provider.id }));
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
