import { insertChecks } from '../../../db/screening/checks.ts';
import {
  findDueMonitors,
  findWatchedMonitors,
  markFailed,
  saveMonitorResults,
  type Monitor,
} from '../../../db/screening/monitors.ts';
import { lockParties } from '../../../db/screening/parties.ts';
import { updateProvider } from '../../../db/screening/providers.ts';
import { addToRun, type Run } from '../../../db/screening/runs.ts';
import {
  findListSets,
  holdWatermark,
  searchesAlike,
  type ListSet,
} from '../../../db/screening/watermarks.ts';
import { groupBy } from '../../../domain/collections.ts';
import { casesAfter, DEFAULT_SET } from '../../../domain/screening/monitor.ts';
import { isMonitoring, monitoredSet, type Provider } from '../../../domain/screening/provider.ts';
import type { Context } from '../../context.ts';
import { failureOf, type Failure } from '../../providers/index.ts';
import { transact } from '../../transact.ts';
import { drivers, prepareCall } from '../providers/call.ts';
import type { Call } from '../providers/driver.ts';
import { recordResults } from './record-results.ts';
import { backOff, currentRun, findProvider, providerFailure, type RunContext } from './run-context.ts';
import { hasLists, passOf, searchLists } from './search-lists.ts';

const BUILT_IN_PAGE = 500;
const OUTSIDE_PAGE = 10;

type Monitors = [Monitor, ...Monitor[]];

/** The monitors that need a search of their own, or that their provider has to hear of. */
export function dueMonitors(
  { db, caller }: Context,
  provider: Provider,
  listSets: readonly ListSet[],
  run: Run | undefined,
  limit: number,
): Promise<Monitor[]> {
  const of = { tenantId: caller.tenantId, providerId: provider.id, runId: run?.id ?? null };
  if (!isMonitoring(provider)) return findWatchedMonitors(db, of, limit);
  const setIds =
    provider.kind === 'BuiltIn'
      ? listSets.flatMap((set) =>
          hasLists(set) && passOf(set) !== 'new rules' ? set.configurationSetId : [],
        )
      : [DEFAULT_SET, ...provider.configurationSets.map(({ id }) => id)];
  return findDueMonitors(db, { ...of, setIds }, limit);
}

async function searchBuiltIn(call: Call, set: ListSet, monitors: Monitors): Promise<void> {
  const { results, listVersions } = await searchLists(call, set, monitors);
  await transact(call.ctx, async (change) => {
    const { db, caller } = change;
    await lockParties(
      db,
      caller.tenantId,
      monitors.map(({ legalEntityId }) => legalEntityId),
    );
    const watermark = await holdWatermark(db, caller.tenantId, set);
    // The monitors stay stale if a pass has moved on meanwhile, since that pass skipped them.
    if (watermark.revision > set.revision || !searchesAlike(watermark, set.settings)) return;
    await recordResults(change, call.provider, results, { listVersions, as: 'search' });
    await saveMonitorResults(
      db,
      monitors.map((each) => ({ ...each, stale: false, watching: true })),
    );
  });
}

/** Gives whether it searched. An adapter is only told to watch, and sends what it finds. */
async function updateOutside(call: Call, given: Monitor): Promise<boolean> {
  const { ctx, provider, settings } = call;
  const { search, watch } = drivers[provider.kind];
  const on = given.wanted && isMonitoring(provider);
  let monitor = given;
  const answer = on && given.stale ? (await search?.(call, [given]))?.answers[0] : undefined;
  if (answer) {
    monitor = { ...given, stale: false, cases: casesAfter([], answer.cases, given, given) };
    await transact(ctx, async (change) => {
      const results = [{ monitor, findings: answer.findings, isWhole: true }];
      await recordResults(change, provider, results, { as: 'search' });
      await saveMonitorResults(change.db, [monitor]);
    });
  }
  await watch?.(call, monitor, on);
  await saveMonitorResults(ctx.db, [
    { ...monitor, watching: on, stale: monitor.stale && !on, watchedCases: on ? monitor.cases : [] },
  ]);
  if (on && !search) {
    const { screeningEntityId, providerId, configurationSetId, criteriaHash } = monitor;
    const of = { screeningEntityId, providerId, configurationSetId, criteriaHash, settings };
    await insertChecks(ctx.db, [
      { ...of, kind: 'Watch', batchId: null, versions: {}, matches: null, followsLists: false },
    ]);
  }
  return answer !== undefined;
}

/** Monitors that share their configuration set and what they need. Gives how many were searched. */
async function update(call: Call, listSets: readonly ListSet[], monitors: Monitors): Promise<number> {
  const [first] = monitors;
  if (call.provider.kind !== 'BuiltIn') return Number(await updateOutside(call, first));
  const watching = first.wanted && isMonitoring(call.provider);
  const set = listSets.find(({ configurationSetId }) => configurationSetId === first.configurationSetId);
  if (watching && first.stale && set) {
    await searchBuiltIn(call, set, monitors);
    return monitors.length;
  }
  await transact(call.ctx, async ({ db, caller }) => {
    await lockParties(
      db,
      caller.tenantId,
      monitors.map(({ legalEntityId }) => legalEntityId),
    );
    await saveMonitorResults(
      db,
      monitors.map((each) => ({ ...each, watching })),
    );
  });
  return 0;
}

export async function screenPage(ctx: RunContext, id: string): Promise<{ screened: number }> {
  const { db, caller } = ctx;
  const [stored, run] = [await findProvider(ctx, id), await currentRun(ctx)];
  if (!stored) return { screened: 0 };
  const provider = stored.content;
  const isBuiltIn = provider.kind === 'BuiltIn';
  const listSets = isBuiltIn ? await findListSets(db, caller.tenantId) : [];
  const due = await dueMonitors(ctx, provider, listSets, run, isBuiltIn ? BUILT_IN_PAGE : OUTSIDE_PAGE);
  const needs = (each: Monitor): string =>
    isBuiltIn ? [each.configurationSetId, each.wanted, each.stale].join() : each.id;

  let screened = 0;
  let failure: Failure | undefined;
  for (const same of groupBy(due, needs).values()) {
    ctx.attempt.progress({ screened });
    try {
      const call = await prepareCall(ctx, stored, monitoredSet(provider, same[0].configurationSetId));
      const count = await update(call, listSets, same);
      await addToRun(db, run.id, { screened: count });
      screened += count;
    } catch (error) {
      failure = failureOf(ctx, id, error);
      // A provider that is down is left alone for a while. One bad entity holds up no other.
      const isDown = failure.retryAfterMs !== undefined;
      const failed = backOff(run, failure.message);
      await markFailed(
        db,
        same.map((each) => each.id),
        failed,
      );
      // The provider's own words may name the party, so they stay with its monitor.
      const summary = failure.summary ?? failure.message;
      await addToRun(db, run.id, { errors: { [isDown ? id : `${id}/some`]: `${id}: ${summary}` } });
      if (!isDown) continue;
      if (!isBuiltIn)
        await updateProvider(db, caller.tenantId, id, { failure: summary, retryAt: failed.retryAt });
      break;
    }
  }
  if (failure) throw providerFailure(id, failure);
  if (stored.failure && !stored.pollDue) await updateProvider(db, caller.tenantId, id, { failure: null });
  return { screened };
}
