import {
  deleteChange,
  findAssociationsBy,
  findChanges,
  findPartyDrafts,
  findReverifiedParties,
  lockAssociations,
} from '../../db/associations.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { requireOpen } from '../../domain/journeys/commands.ts';
import type { JourneyHead } from '../../domain/journeys/journey.ts';
import { mendedIn } from '../../domain/journeys/obstacles.ts';
import { checkAmong, tieOf } from '../../domain/ownership/association.ts';
import { withChanges } from '../../domain/ownership/structure.ts';
import { fault, invalidFor, isRefusal, notFound, refuseFaults, type Fault } from '../../domain/refusal.ts';
import type { Change, Context, ServiceTask } from '../context.ts';
import { getDraft, rejectDraft, verifyDraft } from '../entities/index.ts';
import { conflictFaults, getJourney, requireReadyToVerify } from '../journeys/index.ts';
import { transact } from '../transact.ts';
import { associationEvent } from './events.ts';
import { proposedAssociations, type ProposedAssociation } from './read.ts';
import { writeVerifiedTie } from './store-verified.ts';
import { loadStructure } from './structure.ts';

/** What stands against verifying a journey's associations as they are now. */
export async function associationFaults(
  change: Change,
  { id: journeyId, entityId }: Pick<JourneyHead, 'id' | 'entityId'>,
): Promise<Fault[]> {
  const proposals = await proposedAssociations(change, journeyId);
  if (proposals.length === 0) return [];
  const [before, after] = [
    await loadStructure(change, entityId),
    await loadStructure(change, entityId, journeyId),
  ];
  const changes = await findChanges(change.db, journeyId);

  const faults: Fault[] = [];
  for (const { verified, proposed, conflicts } of proposals) {
    const { id = '', sourceId = '', targetId = '' } = proposed ?? verified ?? {};
    const wrong = (code: string, cause: string): number =>
      faults.push(fault(`associations.${id}`, code, cause));
    if (conflicts.length > 0)
      wrong(
        'CONFLICT',
        `another journey has changed it too (${conflicts.join(', ')}). Save it again, or restore it.`,
      );
    // Nobody who looks at this client would see such a change, so nobody has approved it.
    if (id !== '' && sourceId !== entityId && !after.types.has(targetId) && !before.types.has(targetId)) {
      wrong('NOT_CONNECTED', 'does not lead to the client. Connect it, or remove it.');
    }
    if (!proposed) continue;
    const others = withChanges(await findAssociationsBy(change.db, 'target', targetId), changes).filter(
      (each) => each.targetId === targetId && each.id !== id,
    );
    for (const { code, message } of checkAmong(proposed, others, verified ?? null)) wrong(code, message);
  }
  return faults;
}

function partyConflict(entityId: string): Fault {
  const cause =
    'a related party was changed both in this journey and elsewhere. Resolve the conflict on its draft.';
  return fault(`relatedParties.${entityId}`, 'CONFLICT', cause);
}

async function partyConflicts(change: Change, journey: JourneyHead): Promise<Fault[]> {
  const reverified = await findReverifiedParties(change.db, journey.id);
  if (reverified.length === 0) return [];
  const { types } = await loadStructure(change, journey.entityId, journey.id);
  const faults: Fault[] = [];
  for (const ref of await findPartyDrafts(change.db, journey.id)) {
    if (!reverified.includes(ref.entityId) || !types.has(ref.entityId)) continue;
    if ((await conflictFaults(change, await getDraft(change, ref))).length > 0)
      faults.push(partyConflict(ref.entityId));
  }
  return faults;
}

/** The lock is the whole tenant's, and is held until the client is verified too, so only a journey that needs it takes it. */
async function lockProposedAssociations({ db, caller }: Change, journeyId: string): Promise<void> {
  if ((await findChanges(db, journeyId)).length > 0) await lockAssociations(db, caller.tenantId);
}

export async function verifyProposal(
  change: Change,
  journeyId: string,
  { verified, proposed }: ProposedAssociation,
): Promise<void> {
  const { id } = proposed ?? verified ?? {};
  if (id === undefined) return;
  await writeVerifiedTie(change, id, verified, proposed ?? null);
  const [before, after] = [verified ? tieOf(verified) : null, proposed ? tieOf(proposed) : null];
  change.record(associationEvent('verified', id, before, after, journeyId));
}

/** Verifies the journey's associations and its parties' drafts, all or nothing. */
async function verifyRelatedParties(
  change: Change,
  journey: Pick<JourneyHead, 'id' | 'entityId'>,
): Promise<void> {
  const { db } = change;
  refuseFaults(await associationFaults(change, journey));
  const { types } = await loadStructure(change, journey.entityId, journey.id);

  for (const proposal of await proposedAssociations(change, journey.id))
    await verifyProposal(change, journey.id, proposal);
  for (const { id } of await findChanges(db, journey.id)) await deleteChange(db, journey.id, id);

  for (const ref of await findPartyDrafts(db, journey.id)) {
    // A party that has left the structure is no longer this journey's to change.
    await (types.has(ref.entityId) ? verifyDraft(change, ref) : rejectDraft(change, ref)).catch(
      (error: unknown) => {
        if (!isRefusal(error, 'conflict')) throw error;
        throw invalidFor([partyConflict(ref.entityId)]);
      },
    );
  }
}

export const verifyPartiesService: ServiceTask = {
  label: 'Verify the related parties',
  verifies: true,
  whatWouldStop: async (change, { journey }) =>
    mendedIn(
      ['RelatedPartyDataAndDocumentsTask'],
      [...(await associationFaults(change, journey)), ...(await partyConflicts(change, journey))],
    ),
  async lock(change, { journey }) {
    await lockProposedAssociations(change, journey.id);
    const drafts = await findPartyDrafts(change.db, journey.id);
    for (const ref of drafts) await getDraft(change, ref, true);
    return drafts.map(({ entityId }) => entityId);
  },
  async run(change, locked) {
    const draft = await requireReadyToVerify(change, locked);
    await verifyRelatedParties(change, locked.journey);
    return { draft };
  },
};

export async function verifyAllNow(ctx: Context, entityId: string, journeyId: string): Promise<void> {
  await transact(ctx, async (change) => {
    const { journey } = await getJourney(change, journeyId, true);
    if (journey.entityId !== entityId) throw notFound(`Journey ${journeyId} of entity ${entityId}`);

    requireOpen(journey);
    await lockProposedAssociations(change, journeyId);
    await verifyRelatedParties({ ...change, caller: systemCaller(change.caller.tenantId) }, journey);
  });
}
