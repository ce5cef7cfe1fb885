import { findMonitorsAfter } from '../../../db/screening/monitors.ts';
import { addToRun } from '../../../db/screening/runs.ts';
import {
  advancePass,
  endPass,
  findListSets,
  FIRST_ID,
  startPass,
  type ListSet,
} from '../../../db/screening/watermarks.ts';
import { sameData } from '../../../domain/collections.ts';
import { builtInProvider, monitoredSet } from '../../../domain/screening/provider.ts';
import { failureOf } from '../../providers/index.ts';
import { transact } from '../../transact.ts';
import { prepareCall } from '../providers/call.ts';
import { getProvider } from '../providers/read.ts';
import { recordResults } from './record-results.ts';
import { currentRun, providerFailure, type RunContext } from './run-context.ts';
import { hasLists, searchLists } from './search-lists.ts';

const MONITORS_IN_A_PAGE = 1_000;

/**
 * A pass screens every party of a set, up to the lists as they were at its start. So it ends however often a
 * list changes meanwhile. Only new settings make it start again.
 */
export function passOf(set: ListSet): 'new settings' | 'under way' | 'new lists' | undefined {
  const { screened, settings, versions } = set;
  if (!screened || !hasLists(set)) return undefined;
  if (!sameData(screened.settings, settings)) return 'new settings';
  if (screened.afterId !== null) return 'under way';
  return sameData(screened.versions, versions) ? undefined : 'new lists';
}

/** Where the set's pass stands, after starting one if necessary. */
async function resumePass(
  { db, caller }: RunContext,
  set: ListSet,
): Promise<{ afterId: string; since: number | null } | undefined> {
  const [pass, { screened }] = [passOf(set), set];
  if (!pass || !screened) return undefined;
  if (pass === 'under way') return { afterId: screened.afterId ?? FIRST_ID, since: screened.since };
  const since = pass === 'new lists' ? screened.revision : null;
  await startPass(db, caller.tenantId, set, since);
  return { afterId: FIRST_ID, since };
}

async function screenPageOfPass(ctx: RunContext, configurationSetId: string): Promise<number> {
  const { db, caller } = ctx;
  const { tenantId } = caller;
  const stored = await getProvider(ctx, builtInProvider.id);
  const set = (await findListSets(db, tenantId)).find(
    (each) => each.configurationSetId === configurationSetId,
  );
  const pass = set && (await resumePass(ctx, set));
  if (!pass) return 0;

  const page = await findMonitorsAfter(db, { tenantId, configurationSetId, ...pass }, MONITORS_IN_A_PAGE);
  const monitors = page.filter(({ wanted, stale }) => wanted && !stale);
  const call = await prepareCall(ctx, stored, monitoredSet(stored.content, configurationSetId));
  // A party with hits is searched in full, since its entries may have left the list.
  const inFull = monitors.filter(({ hasHits }) => hasHits || pass.since === null);
  const inPart = monitors.filter(({ hasHits }) => !hasHits && pass.since !== null);
  const full = await searchLists(call, set, inFull);
  const part = await searchLists(call, set, inPart, pass.since ?? undefined);
  const hadHits = new Set(monitors.flatMap(({ id, hasHits }) => (hasHits ? id : [])));
  const results = [...full.results, ...part.results].filter(
    ({ monitor, findings }) => findings.length > 0 || hadHits.has(monitor.id),
  );

  const run = monitors.length > 0 ? await currentRun(ctx) : undefined;
  await transact(ctx, async (change) => {
    const listVersions = part.listVersions ?? full.listVersions;
    await recordResults(change, stored.content, results, { listVersions, as: 'news' });
    const last = page.length === MONITORS_IN_A_PAGE ? page.at(-1) : undefined;
    await (last
      ? advancePass(change.db, tenantId, configurationSetId, last.id)
      : endPass(change.db, tenantId, configurationSetId));
    if (run) await addToRun(change.db, run.id, { screened: monitors.length });
  });
  return monitors.length;
}

/** Screens the next page of a pass over the built-in provider's monitors. */
export async function passPage(ctx: RunContext, configurationSetId: string): Promise<{ screened: number }> {
  try {
    return { screened: await screenPageOfPass(ctx, configurationSetId) };
  } catch (error) {
    const { id } = builtInProvider;
    const failure = failureOf(ctx, id, error);
    await addToRun(ctx.db, (await currentRun(ctx)).id, { errors: { [id]: `${id}: ${failure.message}` } });
    throw providerFailure(id, failure);
  }
}
