import { findMonitorsOfPage } from '../../../db/screening/monitors.ts';
import { findPage, takePage } from '../../../db/screening/pass-pages.ts';
import { addToRun } from '../../../db/screening/runs.ts';
import { findListSets } from '../../../db/screening/watermarks.ts';
import { builtInProvider, monitoredSet } from '../../../domain/screening/provider.ts';
import { failureOf } from '../../providers/index.ts';
import { transact } from '../../transact.ts';
import { prepareCall } from '../providers/call.ts';
import { getProvider } from '../providers/read.ts';
import { recordResults } from './record-results.ts';
import { currentRun, providerFailure, type RunContext } from './run-context.ts';
import { passOf, searchLists } from './search-lists.ts';

export const MONITORS_IN_A_PAGE = 1_000;
/** A page grows when parties are added during its pass. Those beyond this number stay in it for another step. */
const MONITORS_IN_A_STEP = 2 * MONITORS_IN_A_PAGE;

async function screenMonitorsOfPage(ctx: RunContext, pageId: number): Promise<number> {
  const { db, caller } = ctx;
  const page = await findPage(db, caller.tenantId, pageId);
  if (!page) return 0;
  const stored = await getProvider(ctx, builtInProvider.id);
  const set = (await findListSets(db, caller.tenantId)).find(
    (each) => each.configurationSetId === page.configurationSetId,
  );
  if (!set?.screened || passOf(set) !== 'under way') return 0;
  const { since } = set.screened;

  const monitors = await findMonitorsOfPage(db, page, MONITORS_IN_A_STEP);
  const call = await prepareCall(ctx, stored, monitoredSet(stored.content, page.configurationSetId));
  // A party with hits is searched in full, since its entries may have left the list.
  const inFull = monitors.filter(({ hasHits }) => hasHits || since === null);
  const inPart = monitors.filter(({ hasHits }) => !hasHits && since !== null);
  const full = await searchLists(call, set, inFull);
  const part = await searchLists(call, set, inPart, since ?? undefined);
  const hadHits = new Set(monitors.flatMap(({ id, hasHits }) => (hasHits ? id : [])));
  const results = [...full.results, ...part.results].filter(
    ({ monitor, findings }) => findings.length > 0 || hadHits.has(monitor.id),
  );

  const run = monitors.length > 0 ? await currentRun(ctx) : undefined;
  return transact(ctx, async (change) => {
    const upTo = monitors.length === MONITORS_IN_A_STEP ? monitors.at(-1)?.id : undefined;
    if (!(await takePage(change.db, page, upTo))) return 0;
    const listVersions = part.listVersions ?? full.listVersions;
    await recordResults(change, stored.content, results, { listVersions, as: 'news' });
    if (run) await addToRun(change.db, run.id, { screened: monitors.length });
    return monitors.length;
  });
}

/** Screens one page of a pass. Its hits and its removal are one transaction, so it counts exactly once. */
export async function screenPassPage(ctx: RunContext, pageId: number): Promise<{ screened: number }> {
  try {
    return { screened: await screenMonitorsOfPage(ctx, pageId) };
  } catch (error) {
    const { id } = builtInProvider;
    const failure = failureOf(ctx, id, error);
    await addToRun(ctx.db, (await currentRun(ctx)).id, { errors: { [id]: `${id}: ${failure.message}` } });
    throw providerFailure(id, failure);
  }
}
