import { invalid } from '../../domain/refusal.ts';
import type { Context } from '../context.ts';
import { getEntity, openDraft } from '../entities/index.ts';
import { clientDraftFor, getJourney } from '../journeys/index.ts';
import { transact } from '../transact.ts';
import { partyDraftFor } from './party-drafts.ts';
import { loadStructure } from './structure.ts';

/** The id of an entity's draft in a journey, as its client or as a related party. With no journey, a new draft. */
export async function draftFor(ctx: Context, entityId: string, journeyId?: string): Promise<string> {
  return transact(ctx, async (change) => {
    const entity = await getEntity(change, entityId);
    if (journeyId === undefined) return (await openDraft(change, entity)).id;

    const planned = await getJourney(change, journeyId, true);
    const { journey } = planned;
    if (journey.entityId === entityId) return clientDraftFor(change, planned, entity);
    if ((await loadStructure(change, journey.entityId, journeyId)).types.has(entityId))
      return partyDraftFor(change, journey, entity);
    throw invalid(
      'journeyId',
      'WRONG_ENTITY',
      'is a journey of another entity, of which this is no related party. Add the association first.',
      journeyId,
    );
  });
}
