import { findPartyDrafts } from '../../db/associations.ts';
import type { Draft, Entity } from '../../domain/entities/entity.ts';
import { requireOpen } from '../../domain/journeys/commands.ts';
import type { JourneyHead } from '../../domain/journeys/journey.ts';
import type { Change, Context } from '../context.ts';
import { copyOf, getDraft, getEntity, openDraft, rejectDraft, type DraftRef } from '../entities/index.ts';

/** A related party's draft in a journey, which must be locked. It is opened when it is first needed. */
export async function partyDraftFor(change: Change, journey: JourneyHead, party: Entity): Promise<string> {
  const open = (await findPartyDrafts(change.db, journey.id)).find(({ entityId }) => entityId === party.id);
  if (open) return open.draftId;
  requireOpen(journey);
  return (await openDraft(change, party, { ...journey, asParty: true })).id;
}

/** A party as the journey knows it: its draft there, or else a draft that is never stored. */
export async function partyInJourney(
  change: Context & Pick<Change, 'now'>,
  journeyId: string,
  entityId: string,
  drafts: readonly DraftRef[],
): Promise<Draft> {
  const ref = drafts.find((each) => each.entityId === entityId);
  return ref
    ? getDraft(change, ref)
    : { ...copyOf(await getEntity(change, entityId), change.now), journeyId, asParty: true };
}

export async function rejectPartyDrafts(change: Change, { id: journeyId }: JourneyHead): Promise<void> {
  for (const ref of await findPartyDrafts(change.db, journeyId)) await rejectDraft(change, ref);
}
