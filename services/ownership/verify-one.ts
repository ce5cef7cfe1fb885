import { deleteChange, findAssociationsBy, lockAssociations } from '../../db/associations.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { requireOpen } from '../../domain/journeys/commands.ts';
import { checkAmong } from '../../domain/ownership/association.ts';
import { invalid, refuseFaults } from '../../domain/refusal.ts';
import type { Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { getJourney } from '../journeys/index.ts';
import { transact } from '../transact.ts';
import { findSeen, proposedAssociations } from './read.ts';
import { associationFaults, verifyProposal } from './verify.ts';

/** Verifies one change of a journey ahead of the rest. With no journey named, it is the one that adds the association. */
export async function verifyAssociationNow(ctx: Context, id: string, named?: string): Promise<void> {
  await transact(ctx, async (change) => {
    const { db, caller } = change;
    const seen = await findSeen(change, id);
    await getEntity(change, seen.sourceId);
    const journeyId = named ?? seen.journeyId;
    if (journeyId === null) {
      const cause =
        "is verified already. To verify a journey's change to it, add /journeyId/{journeyId} to the path.";
      throw invalid('associationId', 'ALREADY_VERIFIED', cause, id);
    }
    const { journey } = await getJourney(change, journeyId, true);
    requireOpen(journey);
    await lockAssociations(db, caller.tenantId);

    const proposal = (await proposedAssociations(change, journeyId)).find(
      ({ verified, proposed }) => (proposed ?? verified)?.id === id,
    );
    if (!proposal) throw invalid('journeyId', 'NO_CHANGE', 'has no change to this association.', journeyId);
    const faults = await associationFaults({ ...change, caller: systemCaller(caller.tenantId) }, journey);
    refuseFaults(faults.filter(({ field }) => field === `associations.${id}`));
    // The journey's other changes stay unverified, so this one must fit among the verified ones without them.
    const others = (await findAssociationsBy(db, 'target', seen.targetId)).filter((each) => each.id !== id);
    if (proposal.proposed) refuseFaults(checkAmong(proposal.proposed, others, proposal.verified ?? null));

    await verifyProposal(change, journeyId, proposal);
    await deleteChange(db, journeyId, id);
  });
}
