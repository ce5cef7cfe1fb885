import { listBatches } from '../../db/screening/batches.ts';
import {
  findDueMonitors,
  findMonitorOfCase,
  findScreeningTenants,
  markFailed,
  settleMonitors,
  type Monitor,
} from '../../db/screening/monitors.ts';
import { markPollsDue, updateProvider, type StoredProvider } from '../../db/screening/providers.ts';
import {
  addToRun,
  endRun,
  findAffected,
  findOpenRun,
  listRuns,
  openRun,
  type Run,
} from '../../db/screening/runs.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { groupBy, nonEmpty, own } from '../../domain/collections.ts';
import type { JobRef, Progress } from '../../domain/jobs.ts';
import { limits } from '../../domain/limits.ts';
import type { Batch } from '../../domain/screening/batch.ts';
import { configurationSetOf, isMonitoring, type Provider } from '../../domain/screening/provider.ts';
import type { Context, LiveContext, Platform } from '../context.ts';
import { listsRevisionOf } from '../lists/index.ts';
import { failureOf } from '../providers/index.ts';
import { transact } from '../transact.ts';
import { wakeOngoing } from './announce.ts';
import { launchAgain, openOngoingBatch } from './ongoing-batches.ts';
import { drivers, prepareCall } from './providers/call.ts';
import type { Call } from './providers/driver.ts';
import { listProviders } from './providers/read.ts';
import { stageFindings } from './stage.ts';

const CLIENTS_IN_A_PAGE = 20;
const MONITORS_IN_A_PAGE = 500;
const TENANTS_IN_A_PAGE = 200;

/** The key of a run's error that does not stop its provider. */
const partly = (providerId: string): string => `${providerId}/some`;

async function dueMonitors(ctx: Context, provider: Provider, run: Run | undefined): Promise<Monitor[]> {
  const listsRevision = provider.kind === 'BuiltIn' ? await listsRevisionOf(ctx) : 0;
  const of = {
    tenantId: ctx.caller.tenantId,
    providerId: provider.id,
    on: isMonitoring(provider),
    listsRevision,
    runId: run?.id ?? null,
  };
  return findDueMonitors(ctx.db, of, provider.kind === 'BuiltIn' ? MONITORS_IN_A_PAGE : 10);
}

/** Monitors that share their configuration set and what they need. Gives how many were searched. */
async function attend(call: Call, given: [Monitor, ...Monitor[]]): Promise<number> {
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
      await settleMonitors(change.db, monitors);
    });
  }
  for (const monitor of monitors) await watch?.(call, monitor, on);
  await settleMonitors(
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

async function attendPage(
  ctx: LiveContext,
  stored: StoredProvider,
  run: Run,
  monitors: readonly Monitor[],
): Promise<void> {
  const { id, kind } = stored.content;
  const needs = (each: Monitor): string =>
    kind === 'BuiltIn'
      ? [each.configurationSetId, each.wanted, each.stale, each.listsRevision].join()
      : each.id;
  for (const same of groupBy(monitors, needs).values()) {
    try {
      const set = same[0].configurationSetId
        ? configurationSetOf(stored.content, same[0].configurationSetId)
        : null;
      await addToRun(ctx.db, run.id, { screened: await attend(await prepareCall(ctx, stored, set), same) });
    } catch (error) {
      const { message, retryAfterMs } = failureOf(ctx, id, error);
      // A provider that is down is left alone until the next run. One bad entity holds up no other.
      const down = retryAfterMs !== undefined;
      await markFailed(
        ctx.db,
        same.map((each) => each.id),
        run.id,
      );
      await addToRun(ctx.db, run.id, { errors: { [down ? id : partly(id)]: `${id}: ${message}` } });
      if (down) return;
    }
  }
}

/** The window moves on only when every case in it has been read, so a failure or a missed day loses nothing. */
async function poll(ctx: LiveContext, stored: StoredProvider, run: Run): Promise<void> {
  const { db, caller } = ctx;
  const { id, kind } = stored.content;
  const window = { from: stored.polledTo ?? run.startedAt, to: new Date().toISOString() };
  const call = await prepareCall(ctx, stored, null);
  const errors: Record<string, string> = {};
  const note = (error: unknown): [] => {
    errors[id] = `${id}: ${failureOf(ctx, id, error).message}`;
    return [];
  };
  const { poll: source } = drivers[kind];
  for (const { caseId, updatedAt } of (await source?.updates(call, window).catch(note)) ?? []) {
    const monitor = await findMonitorOfCase(db, caller.tenantId, id, caseId);
    const of = monitor?.cases.find(({ value }) => value === caseId);
    if (monitor && of)
      await stageFindings(ctx, [
        { monitor, findings: (await source?.news(call, of, updatedAt, window).catch(note)) ?? [] },
      ]);
  }
  await (nonEmpty(errors)
    ? addToRun(db, run.id, { errors })
    : updateProvider(db, caller.tenantId, id, { polledTo: window.to, pollDue: false }));
}

type Work = (run: Run) => Promise<void>;

/** All searching comes before any batch, so that a client gets one batch from a run. */
async function nextWork(ctx: LiveContext, open: Run | undefined): Promise<Work | undefined> {
  for (const stored of await listProviders(ctx)) {
    if (own(open?.errors, stored.content.id)) continue;
    const monitors = await dueMonitors(ctx, stored.content, open);
    if (monitors.length > 0) return (run) => attendPage(ctx, stored, run, monitors);
    if (stored.pollDue && isMonitoring(stored.content)) return (run) => poll(ctx, stored, run);
  }
  const affected = await findAffected(
    ctx.db,
    ctx.caller.tenantId,
    Object.keys(open?.errors ?? {}),
    CLIENTS_IN_A_PAGE,
  );
  if (affected.length === 0) return undefined;
  return async (run) => {
    for (const id of affected) {
      await transact(ctx, async (change) =>
        addToRun(change.db, run.id, { batches: Number(await openOngoingBatch(change, id)) }),
      ).catch((error: unknown) =>
        addToRun(ctx.db, run.id, {
          errors: { [id]: `A batch could not be opened. ${failureOf(ctx, '', error).message}` },
        }),
      );
    }
  };
}

function unlaunched({ db, caller }: Context): Promise<Batch[]> {
  return listBatches(db, caller, { unlaunched: true }, limits.page);
}

/** One page of a tenant's ongoing screening. PostgreSQL knows what is left, so it can be repeated. */
export async function advanceOngoing(platform: Platform, { tenantId }: JobRef): Promise<Progress> {
  const ctx = { ...platform, caller: systemCaller(tenantId) };
  const open = await findOpenRun(ctx.db, tenantId);
  const work = await nextWork(ctx, open);
  if (work) {
    await work(open ?? (await openRun(ctx.db, tenantId)));
    return { againInMs: 0, summary: 'Screening' };
  }
  for (const batch of await unlaunched(ctx)) await transact(ctx, (change) => launchAgain(change, batch));
  if (!open) return { summary: 'Nothing was due.' };
  await endRun(ctx.db, open.id);
  return {
    summary: `${open.screened} screened, ${open.batches} batches, ${Object.keys(open.errors).length} errors`,
  };
}

/** Wakes each tenant of a page that has something left to do. Gives the last, while there may be more. */
export async function makeRounds(
  platform: Platform,
  nightly: boolean,
  after: string | null,
): Promise<string | null> {
  if (nightly && after === null) await markPollsDue(platform.db);
  const tenants = await findScreeningTenants(platform.db, after, TENANTS_IN_A_PAGE);
  for (const tenantId of tenants) {
    const ctx = { ...platform, caller: systemCaller(tenantId) };
    if ((await nextWork(ctx, undefined)) ?? (await unlaunched(ctx))[0])
      await transact(ctx, async (change) => {
        wakeOngoing(change);
      });
  }
  return tenants.length === TENANTS_IN_A_PAGE ? (tenants.at(-1) ?? null) : null;
}

/** Does now what the night's run would. Gives the id of the run. */
export async function startOngoingRun(ctx: Context): Promise<string> {
  return transact(ctx, async (change) => {
    await markPollsDue(change.db, change.caller.tenantId);
    wakeOngoing(change);
    return (await openRun(change.db, change.caller.tenantId)).id;
  });
}

export function listOngoingRuns({ db, caller }: Context): Promise<Run[]> {
  return listRuns(db, caller.tenantId, 100);
}
