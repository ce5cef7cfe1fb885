import { listBatches } from '../../db/screening/batches.ts';
import {
  findDueMonitors,
  findMonitorOfCase,
  markFailed,
  saveMonitorResults,
  type Monitor,
} from '../../db/screening/monitors.ts';
import { updateProvider, type StoredProvider } from '../../db/screening/providers.ts';
import {
  addToRun,
  endRun,
  findAffected,
  findOpenRun,
  lockOpenRun,
  openRun,
  type Run,
} from '../../db/screening/runs.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { groupBy, own } from '../../domain/collections.ts';
import { codeForHistory, StepFailure, type JobRef } from '../../domain/jobs/job.ts';
import {
  runOngoingScreeningJob,
  type OngoingStep,
  type RunTotals,
} from '../../domain/jobs/run-ongoing-screening.ts';
import { limits } from '../../domain/limits.ts';
import type { Batch } from '../../domain/screening/batch.ts';
import { configurationSetOf, isMonitoring, type Provider } from '../../domain/screening/provider.ts';
import type { Context, LiveContext, StepContext } from '../context.ts';
import { implementJob } from '../jobs.ts';
import { listsRevisionOf } from '../lists/index.ts';
import { failureOf, type Failure } from '../providers/index.ts';
import { transact } from '../transact.ts';
import { retryReviewLaunch, openOngoingBatch } from './ongoing-batches.ts';
import { drivers, prepareCall } from './providers/call.ts';
import type { Call } from './providers/driver.ts';
import { listProviders } from './providers/read.ts';
import { stageFindings } from './stage.ts';

const CLIENTS_IN_A_PAGE = 20;
const MONITORS_IN_A_PAGE = 500;

/** The key of a run's error that does not stop its provider. */
const partialErrorKey = (providerId: string): string => `${providerId}/some`;

async function dueMonitors(
  ctx: Context,
  provider: Provider,
  run: Run | undefined,
  limit?: number,
): Promise<Monitor[]> {
  const listsRevision = provider.kind === 'BuiltIn' ? await listsRevisionOf(ctx) : 0;
  const of = {
    tenantId: ctx.caller.tenantId,
    providerId: provider.id,
    on: isMonitoring(provider),
    listsRevision,
    runId: run?.id ?? null,
  };
  return findDueMonitors(ctx.db, of, limit ?? (provider.kind === 'BuiltIn' ? MONITORS_IN_A_PAGE : 10));
}

/** Monitors that share their configuration set and what they need. Gives how many were searched. */
async function rescreenMonitors(call: Call, given: [Monitor, ...Monitor[]]): Promise<number> {
  const { ctx, provider } = call;
  const { search, watch } = drivers[provider.kind];
  const [{ wanted, stale, listsRevision }] = given;
  const on = wanted && isMonitoring(provider);
  let monitors: Monitor[] = given;
  const searches = on && search !== undefined && (stale || !watch);
  if (searches) {
    const result = await search(call, monitors, stale ? undefined : listsRevision);
    const answers = new Map(result.answers.map((answer) => [answer.id, answer]));
    monitors = monitors.map((each) => ({
      ...each,
      stale: false,
      cases: answers.get(each.id)?.cases ?? [],
      listsRevision: result.listsRevision ?? 0,
    }));
    await transact(ctx, async (change) => {
      await stageFindings(
        change,
        monitors.map((monitor) => ({ monitor, findings: answers.get(monitor.id)?.findings ?? [] })),
        result.listVersions,
      );
      await saveMonitorResults(change.db, monitors);
    });
  }
  for (const monitor of monitors) await watch?.(call, monitor, on);
  await saveMonitorResults(
    ctx.db,
    monitors.map((each) => ({
      ...each,
      watching: on,
      stale: each.stale && !on,
      watchedCases: on ? each.cases : [],
    })),
  );
  return searches ? monitors.length : 0;
}

type RunContext = LiveContext & StepContext;

function contextOf(platform: StepContext, { tenantId }: JobRef): RunContext {
  return { ...platform, caller: systemCaller(tenantId) };
}

/** A run starts with its first piece of work, so that a wake-up with nothing due leaves none. */
async function currentRun({ db, caller }: Context): Promise<Run> {
  return (await findOpenRun(db, caller.tenantId)) ?? openRun(db, caller.tenantId);
}

async function findProvider(ctx: Context, providerId: string): Promise<StoredProvider | undefined> {
  return (await listProviders(ctx)).find(({ content }) => content.id === providerId);
}

function providerFailure(providerId: string, { errorCode }: Failure): StepFailure {
  return new StepFailure(codeForHistory(errorCode), `The provider ${providerId} failed`);
}

async function screenPage(ctx: RunContext, id: string): Promise<{ screened: number }> {
  const [stored, run] = [await findProvider(ctx, id), await currentRun(ctx)];
  if (!stored) return { screened: 0 };
  const needs = (each: Monitor): string =>
    stored.content.kind === 'BuiltIn'
      ? [each.configurationSetId, each.wanted, each.stale, each.listsRevision].join()
      : each.id;
  let screened = 0;
  let failure: Failure | undefined;
  for (const same of groupBy(await dueMonitors(ctx, stored.content, run), needs).values()) {
    ctx.attempt.progress({ screened });
    try {
      const { configurationSetId } = same[0];
      const set = configurationSetId ? configurationSetOf(stored.content, configurationSetId) : null;
      const count = await rescreenMonitors(await prepareCall(ctx, stored, set), same);
      await addToRun(ctx.db, run.id, { screened: count });
      screened += count;
    } catch (error) {
      failure = failureOf(ctx, id, error);
      // A provider that is down is left alone until the next run. One bad entity holds up no other.
      const down = failure.retryAfterMs !== undefined;
      await markFailed(
        ctx.db,
        same.map((each) => each.id),
        run.id,
      );
      await addToRun(ctx.db, run.id, {
        errors: { [down ? id : partialErrorKey(id)]: `${id}: ${failure.message}` },
      });
      if (down) break;
    }
  }
  if (failure) throw providerFailure(id, failure);
  return { screened };
}

/** The window moves on only when every case in it has been read, so a failure or a missed day loses nothing. */
async function pollProvider(ctx: RunContext, id: string): Promise<{ changedCases: number }> {
  const { db, caller } = ctx;
  const [stored, run] = [await findProvider(ctx, id), await currentRun(ctx)];
  if (!stored) return { changedCases: 0 };
  const window = { from: stored.polledTo ?? run.startedAt, to: new Date().toISOString() };
  const call = await prepareCall(ctx, stored, null);
  const failures: Failure[] = [];
  const note = (error: unknown): [] => {
    failures.push(failureOf(ctx, id, error));
    return [];
  };
  const { poll: source } = drivers[stored.content.kind];
  const updates = (await source?.updates(call, window).catch(note)) ?? [];
  for (const [read, { caseId, updatedAt }] of updates.entries()) {
    ctx.attempt.progress({ read, changedCases: updates.length });
    const monitor = await findMonitorOfCase(db, caller.tenantId, id, caseId);
    const of = monitor?.cases.find(({ value }) => value === caseId);
    if (monitor && of)
      await stageFindings(ctx, [
        { monitor, findings: (await source?.news(call, of, updatedAt, window).catch(note)) ?? [] },
      ]);
  }
  const failure = failures.at(-1);
  if (failure) {
    await addToRun(db, run.id, { errors: { [id]: `${id}: ${failure.message}` } });
    throw providerFailure(id, failure);
  }
  await updateProvider(db, caller.tenantId, id, { polledTo: window.to, pollDue: false });
  return { changedCases: updates.length };
}

function clientsToAlert({ db, caller }: Context, run: Run | undefined): Promise<string[]> {
  return findAffected(db, caller.tenantId, Object.keys(run?.errors ?? {}), CLIENTS_IN_A_PAGE);
}

async function raiseAlerts(ctx: RunContext): Promise<{ alerts: number }> {
  const run = await currentRun(ctx);
  let alerts = 0;
  let failure: Failure | undefined;
  for (const id of await clientsToAlert(ctx, run)) {
    ctx.attempt.progress({ alerts });
    try {
      alerts += await transact(ctx, async (change) => {
        const batches = Number(await openOngoingBatch(change, id));
        await addToRun(change.db, run.id, { batches });
        return batches;
      });
    } catch (error) {
      failure = failureOf(ctx, '', error);
      await addToRun(ctx.db, run.id, { errors: { [id]: `A batch could not be opened. ${failure.message}` } });
    }
  }
  if (failure) throw new StepFailure(codeForHistory(failure.errorCode), 'An alert could not be raised');
  return { alerts };
}

/** All searching comes before any alert, so that a client gets one batch from a run. */
async function nextStep(ctx: Context, run: Run | undefined): Promise<OngoingStep | undefined> {
  for (const { content: provider, pollDue } of await listProviders(ctx)) {
    const providerId = provider.id;
    if (own(run?.errors, providerId)) continue;
    if ((await dueMonitors(ctx, provider, run, 1)).length > 0) return { step: 'screenPage', providerId };
    if (pollDue && isMonitoring(provider)) return { step: 'pollProvider', providerId };
  }
  return (await clientsToAlert(ctx, run)).length > 0 ? { step: 'raiseAlerts' } : undefined;
}

function unlaunchedBatches({ db, caller }: Context): Promise<Batch[]> {
  return listBatches(db, caller, { unlaunched: true }, limits.page);
}

export async function hasOngoingWork(ctx: Context): Promise<boolean> {
  const open = await findOpenRun(ctx.db, ctx.caller.tenantId);
  return Boolean(open ?? (await nextStep(ctx, undefined)) ?? (await unlaunchedBatches(ctx))[0]);
}

function totalsOf(run: Run | undefined): RunTotals {
  return {
    screened: run?.screened ?? 0,
    alerts: run?.batches ?? 0,
    errors: Object.keys(run?.errors ?? {}).length,
  };
}

async function finishRun(ctx: RunContext): Promise<RunTotals> {
  for (const batch of await unlaunchedBatches(ctx)) {
    ctx.attempt.progress();
    await transact(ctx, (change) => retryReviewLaunch(change, batch));
  }
  return transact(ctx, async (change) => {
    const run = await lockOpenRun(change.db, change.caller.tenantId);
    // A request may have opened or joined the run since the workflow last looked. It then wakes the workflow again.
    if (run && !(await nextStep(change, run))) await endRun(change.db, run.id);
    return totalsOf(run);
  });
}

export const runOngoingScreeningSteps = implementJob(runOngoingScreeningJob, {
  steps: {
    async readRun(platform, ref) {
      const run = await findOpenRun(platform.db, ref.tenantId);
      return { ...totalsOf(run), next: await nextStep(contextOf(platform, ref), run) };
    },
    screenPage: (platform, ref, providerId) => screenPage(contextOf(platform, ref), providerId),
    pollProvider: (platform, ref, providerId) => pollProvider(contextOf(platform, ref), providerId),
    raiseAlerts: (platform, ref) => raiseAlerts(contextOf(platform, ref)),
    finishRun: (platform, ref) => finishRun(contextOf(platform, ref)),
  },
});
