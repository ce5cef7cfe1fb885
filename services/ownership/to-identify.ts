import { findPartyDrafts } from '../../db/associations.ts';
import { unique } from '../../domain/collections.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { asksForIdv, partiesFor } from '../../domain/ownership/requirements.ts';
import { applyingRequirements, assess } from '../../domain/policy/assess.ts';
import type { Change } from '../context.ts';
import { judgementOfDraft } from '../entities/index.ts';
import { partyInJourney } from './party-drafts.ts';
import { loadStructure } from './structure.ts';

/** The parties that the client's policy wants identified and verified, as the journey knows them. */
export async function partiesToIdentify(change: Change, client: Draft): Promise<Draft[]> {
  const journeyId = client.journeyId ?? '';
  const structure = await loadStructure(change, client.entityId, journeyId);
  const { subject } = await judgementOfDraft(change, client);
  const assessment = assess(subject, client.properties, client.properties);
  const ids = applyingRequirements(subject, assessment, ['OwnershipAndControl'])
    .map(({ placed }) => placed.field.ownership)
    .filter((rules) => asksForIdv(rules))
    .flatMap((rules) => partiesFor(structure, rules));

  const drafts = await findPartyDrafts(change.db, journeyId);
  const parties: Draft[] = [];
  for (const id of unique(ids)) parties.push(await partyInJourney(change, journeyId, id, drafts));
  return parties;
}
