import { findSearches } from '../../db/screening/batches.ts';
import { hasEverHit } from '../../db/straight-through.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import type { ReferralReason } from '../../domain/journeys/referral.ts';
import { staleListsIn } from '../../domain/lists/health.ts';
import { hasAnswered, type Search } from '../../domain/screening/batch.ts';
import type { Context } from '../context.ts';
import { batchesOf, unscreenedPartyFaults } from './journey-tasks.ts';
import { isSearchable, partiesToScreen } from './roster.ts';

/** Only a case in which everyone was searched for, in current lists, and nothing was ever found, needs no person. */
export async function screeningReasonsToRefer(ctx: Context, draft: Draft): Promise<ReferralReason[]> {
  const { db, caller } = ctx;
  const { journeyId, entityId } = draft;
  const batches = (await batchesOf(ctx, journeyId)).filter(({ taskId }) => taskId !== null);
  const searches: Search[] = [];
  for (const { id } of batches) searches.push(...(await findSearches(db, id)));
  const parties = await partiesToScreen(ctx, draft);
  const partyIds = parties.map(({ legalEntityId }) => legalEntityId);

  const isScreened =
    searches.length > 0 &&
    searches.every(hasAnswered) &&
    parties.every((party) => isSearchable(party, entityId)) &&
    (await unscreenedPartyFaults(ctx, draft, batches)).length === 0;
  const reasons: ReferralReason[] = isScreened ? [] : ['NotScreened'];
  if (staleListsIn(searches.flatMap(({ listVersions }) => listVersions)).length > 0)
    reasons.push('StaleList');
  if (journeyId && (await hasEverHit(db, caller.tenantId, journeyId, partyIds))) reasons.push('ScreeningHit');
  return reasons;
}
