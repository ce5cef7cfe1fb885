import { findPartyDrafts } from '../../db/associations.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import type { ReferralReason } from '../../domain/journeys/referral.ts';
import { rankOf } from '../../domain/risk/risk.ts';
import type { Change } from '../context.ts';
import { loadStructure, partyInJourney } from '../ownership/index.ts';
import { assessRecord, pinnedModels } from './models.ts';

/** The client's risk does not count what its parties say of themselves, such as being politically exposed. */
export async function partyRiskReasons(change: Change, client: Draft): Promise<ReferralReason[]> {
  const { entityId, journeyId, risk } = client;
  if (!journeyId || !risk?.calculated) return [];
  const models = await pinnedModels(change, risk.calculated.models);
  const scale = models.thresholdModel.content;
  const highest = Math.max(...scale.thresholds.map(({ name }) => rankOf(scale, name)));
  const { types } = await loadStructure(change, entityId, journeyId);
  const drafts = await findPartyDrafts(change.db, journeyId);
  for (const id of [...types.keys()].filter((each) => each !== entityId)) {
    const party = await partyInJourney(change, journeyId, id, drafts);
    const { entityRiskRating: level, entityRiskCategory: category } = await assessRecord(
      change,
      models,
      party,
    );
    if (level !== null && rankOf(scale, category) === highest) return ['PartyRisk'];
  }
  return [];
}
