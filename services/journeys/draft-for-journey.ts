import { updateJourney } from '../../db/journeys.ts';
import { requireOpen } from '../../domain/journeys/commands.ts';
import { onboardsClient } from '../../domain/journeys/life-cycle.ts';
import { invalid } from '../../domain/refusal.ts';
import type { Context } from '../context.ts';
import { openDraft } from '../entities/drafts.ts';
import { getDraft, getEntity } from '../entities/read.ts';
import { partyDraftFor } from '../ownership/party-drafts.ts';
import { loadStructure } from '../ownership/structure.ts';
import { transact } from '../transact.ts';
import { getJourney } from './read.ts';

/** A journey has its draft from launch, and gets a new one only when that was rejected. Gives the draft's id. */
export async function draftFor(ctx: Context, entityId: string, journeyId?: string): Promise<string> {
  return transact(ctx, async (change) => {
    const entity = await getEntity(change, entityId);
    if (journeyId === undefined) return (await openDraft(change, entity)).id;

    const { journey, plan } = await getJourney(change, journeyId, true);
    if (journey.entityId !== entityId) {
      if ((await loadStructure(change, journey.entityId, journeyId)).types.has(entityId))
        return partyDraftFor(change, journey, entity);
      throw invalid(
        'journeyId',
        'WRONG_ENTITY',
        'is a journey of another entity, of which this is no related party. Add the association first.',
        journeyId,
      );
    }
    if ((await getDraft(change, journey)).status !== 'Rejected') return journey.draftId;
    requireOpen(journey);
    const draft = await openDraft(change, entity, {
      ...journey,
      asClient: onboardsClient(journey.type, plan),
    });
    await updateJourney(change.db, change.caller.tenantId, {
      ...journey,
      draftId: draft.id,
      revision: journey.revision + 1,
    });
    return draft.id;
  });
}
