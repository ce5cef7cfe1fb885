import { approveHeldSearches, countHeldSearches } from '../../db/screening/approvals.ts';
import { findHistory, type HistoryEntry } from '../../db/screening/checks.ts';
import { findCoverage, type Coverage, type Uncovered } from '../../db/screening/coverage.ts';
import { findScreeningEntities } from '../../db/screening/entities.ts';
import { findCurrentMatches, type CurrentMatch } from '../../db/screening/hits.ts';
import { findInForce } from '../../db/lists.ts';
import { limits } from '../../domain/limits.ts';
import type { Slice } from '../../domain/overview.ts';
import { invalid } from '../../domain/refusal.ts';
import type { UncoveredReason } from '../../domain/screening/coverage.ts';
import type { ListVersion } from '../../domain/screening/match-data.ts';
import type { Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { loadStructure, namesOf } from '../ownership/index.ts';
import { transact } from '../transact.ts';
import { wakeOngoing } from './announce.ts';
import { getProvider } from './providers/read.ts';

export interface CoverageReport extends Coverage {
  uncovered: (Uncovered & { name?: string })[];
  listVersions: ListVersion[];
  unconfirmedSearches: { providerId: string; searches: number }[];
}

export async function getCoverage(
  ctx: Context,
  page: Slice & { reason?: UncoveredReason },
): Promise<CoverageReport> {
  const { db, caller } = ctx;
  const coverage = await findCoverage(db, caller, page);
  const names = await namesOf(
    ctx,
    coverage.uncovered.map(({ entityId }) => entityId),
  );
  return {
    ...coverage,
    uncovered: coverage.uncovered.map((each) => ({ ...each, name: names.get(each.entityId) || undefined })),
    listVersions: (await findInForce(db, caller.tenantId)).lists,
    unconfirmedSearches: await countHeldSearches(db, caller.tenantId),
  };
}

/** `searches` is the number that the person saw. If more are waiting by now, none is made. */
export async function confirmSearches(ctx: Context, providerId: string, searches: number): Promise<number> {
  return transact(ctx, async (change) => {
    const { db, caller } = change;
    await getProvider(change, providerId);
    const count = await approveHeldSearches(db, caller.tenantId, providerId);
    if (count === 0)
      throw invalid(
        'providerId',
        'NOTHING_TO_CONFIRM',
        'has no searches that wait for confirmation.',
        providerId,
      );
    if (count > searches)
      throw invalid(
        'searches',
        'TOO_FEW',
        `${count} searches are waiting now. Confirm that number.`,
        searches,
      );
    change.record({
      type: 'screening:searchesconfirmed',
      resourceType: 'ScreeningProvider',
      resourceId: caller.tenantId,
      details: { providerId, searches: count },
    });
    wakeOngoing(change);
    return count;
  });
}

export async function getScreeningHistory(
  ctx: Context,
  entityId: string,
  page: Slice,
): Promise<{ items: HistoryEntry[]; total: number }> {
  const [party] = await findScreeningEntities(ctx.db, ctx.caller, [entityId]);
  if (party) return findHistory(ctx.db, party.id, page);
  await getEntity(ctx, entityId);
  return { items: [], total: 0 };
}

/** The matches on an entity and on the parties above it, as they stand today, whichever batch showed them. */
export async function getCurrentMatches(
  ctx: Context,
  entityId: string,
  journeyId?: string,
): Promise<{ items: (CurrentMatch & { name?: string })[]; hiddenCount: number }> {
  const { types, hidden } = await loadStructure(ctx, entityId, journeyId);
  const all = await findCurrentMatches(ctx.db, ctx.caller, entityId, [...types.keys()], limits.batchEntities);
  const seen = all.filter(({ legalEntityId }) => !hidden.has(legalEntityId));
  const names = await namesOf(
    ctx,
    seen.map(({ legalEntityId }) => legalEntityId),
    journeyId,
  );
  return {
    items: seen.map((each) => ({ ...each, name: names.get(each.legalEntityId) || undefined })),
    hiddenCount: all.filter((each) => hidden.has(each.legalEntityId) && each.status !== 'No Match').length,
  };
}
