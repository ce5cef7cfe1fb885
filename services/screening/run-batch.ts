import { OutboundError } from '../../adapters/outbound/client.ts';
import { findBatch, findBatchEntities, findSearches, saveSearch } from '../../db/screening/batches.ts';
import { findToReturn, markReturned } from '../../db/screening/matches.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { groupBy } from '../../domain/collections.ts';
import type { JobRef, Progress } from '../../domain/jobs.ts';
import { invalid } from '../../domain/refusal.ts';
import { hasAnswered, type Batch, type Search } from '../../domain/screening/batch.ts';
import type { Context, LiveContext, Platform } from '../context.ts';
import { failureOf } from '../providers/index.ts';
import { transact } from '../transact.ts';
import { batchEvent, wakeBatch } from './announce.ts';
import { reportToJourney } from './journey-tasks.ts';
import { drivers, prepareCall } from './providers/call.ts';
import type { Call } from './providers/driver.ts';
import { getProvider } from './providers/read.ts';
import { getBatch } from './read.ts';
import { recordAnswers, recordFailure, withSearch } from './results.ts';

const TRIES = 3;
const DECISIONS_IN_A_PAGE = 200;

const after = (ms: number): string => new Date(Date.now() + ms).toISOString();

/**
 * While a call is under way, a callback can end or fail its search, and a person can retry it. What the call
 * then reports is about an attempt that is over, and must not count for the next.
 */
function isOvertaken(called: Search, current: Search): boolean {
  return current.dueAt !== called.dueAt || hasAnswered(current) !== hasAnswered(called);
}

async function searchPage(call: Call, batch: Batch, search: Search): Promise<void> {
  const { ctx, provider } = call;
  const { pageSize, pauseMs, search: ask, send } = drivers[provider.kind];
  const targets = await findBatchEntities(ctx.db, ctx.caller, batch.id, {
    notSearchedBy: provider.id,
    limit: pageSize,
  });
  if (search.sent)
    throw new OutboundError(
      'SILENT',
      `The adapter gave no answer for ${targets.length} of the entities within ${provider.timeoutSeconds} s.`,
    );
  await send?.(call, batch, targets);
  const answers = await ask?.(call, targets);

  await withSearch(ctx, batch.id, provider.id, async (change, locked, current) => {
    if (isOvertaken(search, current)) return;
    if (!answers)
      return saveSearch(change.db, { ...current, sent: true, dueAt: after(provider.timeoutSeconds * 1000) });
    const names = targets.reduce((sum, { aliases }) => sum + 1 + aliases.length, 0);
    const namesSent = current.namesSent + names;
    await recordAnswers(
      change,
      locked,
      { ...current, namesSent, dueAt: after(pauseMs?.(names, namesSent) ?? 0) },
      provider,
      answers,
    );
  });
}

async function returnPage(call: Call, batch: Batch, search: Search): Promise<void> {
  const { ctx, provider } = call;
  const matches = await findToReturn(ctx.db, batch.id, provider.id, DECISIONS_IN_A_PAGE);
  const byEntity = groupBy(matches, ({ batchEntityId }) => batchEntityId);
  const entities = await findBatchEntities(ctx.db, ctx.caller, batch.id, { ids: [...byEntity.keys()] });
  const decided = entities.map((entity) => ({ entity, matches: byEntity.get(entity.id) ?? [] }));
  if (decided.length > 0) await drivers[provider.kind].returnDecisions?.(call, batch.id, decided);

  await withSearch(ctx, batch.id, provider.id, async ({ db, now }, _batch, current) => {
    if (isOvertaken(search, current)) return;
    await markReturned(db, matches);
    const more = (await findToReturn(db, batch.id, provider.id, 1)).length > 0;
    await saveSearch(db, {
      ...current,
      status: 'Search Completed',
      error: null,
      tries: 0,
      dueAt: more ? now : null,
    });
  });
}

async function advance(ctx: LiveContext, batch: Batch, search: Search): Promise<void> {
  const { providerId } = search;
  try {
    const call = await prepareCall(ctx, await getProvider(ctx, providerId), search.configurationSet);
    await (hasAnswered(search) ? returnPage(call, batch, search) : searchPage(call, batch, search));
  } catch (error) {
    const failure = failureOf(ctx, providerId, error);
    await withSearch(ctx, batch.id, providerId, async (change, locked, current) => {
      if (isOvertaken(search, current)) return;
      const tries = current.tries + 1;
      if (failure.retryAfterMs === undefined || tries >= TRIES)
        return recordFailure(change, locked, current, failure);
      await saveSearch(change.db, {
        ...current,
        tries,
        dueAt: after(Math.max(failure.retryAfterMs, tries * 1000)),
      });
    });
  }
}

/** Takes every provider of a batch one page further. PostgreSQL knows where each stands, so it can be repeated. */
export async function advanceBatch(platform: Platform, { tenantId, id }: JobRef): Promise<Progress> {
  const caller = systemCaller(tenantId);
  const batch = await findBatch(platform.db, caller, id);
  if (!batch) return { summary: 'The batch is not in the database.' };
  const ctx = { ...platform, caller, correlationId: batch.correlationId ?? undefined };
  const pending = (searches: Search[]): (Search & { dueAt: string })[] =>
    searches.flatMap((search) =>
      search.dueAt && (batch.status === 'Open' || hasAnswered(search))
        ? { ...search, dueAt: search.dueAt }
        : [],
    );

  const due = pending(await findSearches(ctx.db, id)).filter(({ dueAt }) => dueAt <= after(0));
  await Promise.all(due.map((search) => advance(ctx, batch, search)));
  const searches = await findSearches(ctx.db, id);
  await reportToJourney(ctx, batch, searches);
  const [next] = pending(searches)
    .map(({ dueAt }) => Date.parse(dueAt))
    .sort((a, b) => a - b);
  return {
    againInMs: next && Math.max(0, next - Date.now()),
    summary: searches.map(({ providerId, status }) => `${providerId}: ${status}`).join(', '),
  };
}

/** Has each provider that failed carry on from where it stopped. */
export async function retryBatch(ctx: Context, id: string): Promise<void> {
  await transact(ctx, async (change) => {
    const batch = await getBatch(change, id, true);
    const failed = (await findSearches(change.db, id)).filter(
      ({ status }) => status === 'Return Failed' || (status === 'Search Failed' && batch.status === 'Open'),
    );
    if (failed.length === 0)
      throw invalid('batchId', 'NOTHING_FAILED', 'has no failure that can be retried.');
    for (const search of failed)
      await saveSearch(change.db, {
        ...search,
        status: hasAnswered(search) ? 'Search Completed' : 'Searching',
        error: null,
        dueAt: change.now,
      });
    change.record(batchEvent('batchretried', batch));
    wakeBatch(change, batch);
  });
}
