import { OutboundError } from '../../adapters/outbound/client.ts';
import { findBatch, findBatchEntities, findSearches, saveSearch } from '../../db/screening/batches.ts';
import { findToReturn, markReturned } from '../../db/screening/matches.ts';
import { countAnswered } from '../../db/screening/progress.ts';
import { findUnfinishedBatches } from '../../db/unfinished.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { groupBy } from '../../domain/collections.ts';
import { codeForHistory, StepFailure, type JobRef } from '../../domain/jobs/job.ts';
import {
  nextStepOf,
  screenBatchJob,
  type BatchProgress,
  type SearchStep,
} from '../../domain/jobs/screen-batch.ts';
import { pauseAfterFailure } from '../../domain/screening/back-off.ts';
import { hasAnswered, hasFailed, type Batch, type Search } from '../../domain/screening/batch.ts';
import type { Context, LiveContext, Platform, StepContext } from '../context.ts';
import { implementJob } from '../jobs.ts';
import { failureOf, type Failure } from '../providers/index.ts';
import { reportToJourney } from './journey-tasks.ts';
import { drivers, prepareCall } from './providers/call.ts';
import type { Call } from './providers/driver.ts';
import { getProvider } from './providers/read.ts';
import { recordAnswers, recordFailure, withSearch } from './results.ts';

const DECISIONS_IN_A_PAGE = 200;

const after = (ms: number): string => new Date(Date.now() + ms).toISOString();

/**
 * While a call is under way, a callback can end or fail its search, and a person can retry it. What the call
 * then reports is about an attempt that is over, and must not count for the next.
 */
function isStaleAttempt(called: Search, current: Search): boolean {
  return current.dueAt !== called.dueAt || hasAnswered(current) !== hasAnswered(called);
}

async function searchPage(call: Call, batch: Batch, search: Search): Promise<void> {
  const { ctx, provider } = call;
  const { pageSize, pauseMs, search: ask, send } = drivers[provider.kind];
  const targets = await findBatchEntities(ctx.db, ctx.caller, batch.id, {
    notSearchedBy: provider.id,
    limit: pageSize,
  });
  await send?.(call, batch, targets);
  const answers = await ask?.(call, targets);

  await withSearch(ctx, batch.id, provider.id, async (change, locked, current) => {
    if (isStaleAttempt(search, current)) return;
    if (!answers)
      return saveSearch(change.db, {
        ...current,
        sent: true,
        error: null,
        tries: 0,
        dueAt: after(provider.timeoutSeconds * 1000),
      });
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

async function timeOutCallback({ provider, ctx }: Call, batch: Batch): Promise<void> {
  const { entities, answered } = await countAnswered(ctx.db, batch.id);
  const silent = entities - (answered.get(provider.id) ?? 0);
  const cause = `The adapter gave no answer for ${silent} of the entities within ${provider.timeoutSeconds} s.`;
  throw new OutboundError('SILENT', cause);
}

async function returnDecisions(call: Call, batch: Batch, search: Search): Promise<void> {
  const { ctx, provider } = call;
  const matches = await findToReturn(ctx.db, batch.id, provider.id, DECISIONS_IN_A_PAGE);
  const byEntity = groupBy(matches, ({ batchEntityId }) => batchEntityId);
  const entities = await findBatchEntities(ctx.db, ctx.caller, batch.id, { ids: [...byEntity.keys()] });
  const decided = entities.map((entity) => ({ entity, matches: byEntity.get(entity.id) ?? [] }));
  if (decided.length > 0) await drivers[provider.kind].returnDecisions?.(call, batch.id, decided);

  await withSearch(ctx, batch.id, provider.id, async ({ db, now }, _batch, current) => {
    if (isStaleAttempt(search, current)) return;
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

async function openBatchJob(
  platform: Platform,
  { tenantId, id }: JobRef,
): Promise<{ ctx: LiveContext; batch: Batch; searches: Search[] } | undefined> {
  const caller = systemCaller(tenantId);
  const batch = await findBatch(platform.db, caller, id);
  if (!batch) return undefined;
  const ctx = { ...platform, caller, correlationId: batch.correlationId ?? undefined };
  return { ctx, batch, searches: await findSearches(ctx.db, id) };
}

/** Plans another attempt or, if none can help, fails the search. Says whether the failure still counted. */
async function recordAttempt(ctx: Context, called: Search, failure: Failure): Promise<boolean> {
  return withSearch(ctx, called.batchId, called.providerId, async (change, batch, current) => {
    if (isStaleAttempt(called, current)) return false;
    const tries = current.tries + 1;
    const pauseMs = pauseAfterFailure(failure, tries);
    const { source, errorCode, message } = failure;
    await (pauseMs === undefined
      ? recordFailure(change, batch, current, failure)
      : saveSearch(change.db, {
          ...current,
          tries,
          error: { source, errorCode, message },
          dueAt: after(pauseMs),
        }));
    return true;
  });
}

/** A step that does nothing unless it is what this provider's search has to do now. */
function providerStep(
  step: SearchStep,
  work: (call: Call, batch: Batch, search: Search) => Promise<void>,
): (platform: StepContext, ref: JobRef, providerId: string) => Promise<void> {
  return async (platform, ref, providerId) => {
    const job = await openBatchJob(platform, ref);
    const search = job?.searches.find((each) => each.providerId === providerId);
    if (!job || !search) return;
    const { ctx, batch } = job;
    const next = nextStepOf(batch, search, Date.now());
    if (next?.step !== step || next.inMs > 0) return;
    try {
      await work(
        await prepareCall(ctx, await getProvider(ctx, providerId), search.configurationSet),
        batch,
        search,
      );
    } catch (error) {
      const failure = failureOf(ctx, providerId, error);
      if (await recordAttempt(ctx, search, failure))
        throw new StepFailure(codeForHistory(failure.errorCode), `The provider ${providerId} failed`);
    }
  };
}

async function readBatch(platform: Platform, ref: JobRef): Promise<BatchProgress | null> {
  const job = await openBatchJob(platform, ref);
  if (!job) return null;
  const { entities, answered } = await countAnswered(platform.db, ref.id);
  return {
    entities,
    hasTask: job.batch.taskId !== null,
    searches: job.searches.map((search) => ({
      providerId: search.providerId,
      status: search.status,
      answered: answered.get(search.providerId) ?? 0,
      tries: search.tries,
      errorCode: hasFailed(search) ? codeForHistory(search.error?.errorCode) : undefined,
      next: nextStepOf(job.batch, search, Date.now()),
    })),
  };
}

async function reportOutcome(platform: Platform, ref: JobRef): Promise<void> {
  const job = await openBatchJob(platform, ref);
  if (job) await reportToJourney(job.ctx, job.batch, job.searches);
}

/** A search that is cut short has failed: nobody is cleared by it, and a person can retry it. */
async function failUnfinished(platform: Platform, ref: JobRef, message: string): Promise<void> {
  const job = await openBatchJob(platform, ref);
  if (!job) return;
  for (const { providerId } of job.searches) {
    await withSearch(job.ctx, ref.id, providerId, async (change, batch, search) => {
      if (nextStepOf(batch, search, Date.now()))
        await recordFailure(change, batch, search, { source: providerId, errorCode: 'CANCELLED', message });
    });
  }
  await reportOutcome(platform, ref);
}

export const screenBatchSteps = implementJob(screenBatchJob, {
  steps: {
    readBatch,
    searchPage: providerStep('searchPage', searchPage),
    timeOutCallback: providerStep('timeOutCallback', timeOutCallback),
    returnDecisions: providerStep('returnDecisions', returnDecisions),
    reportToJourney: reportOutcome,
  },
  findUnfinished: findUnfinishedBatches,
  onCancel: failUnfinished,
});
