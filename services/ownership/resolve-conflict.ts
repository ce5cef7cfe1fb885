import type { Association } from '../../domain/ownership/association.ts';
import { invalid } from '../../domain/refusal.ts';
import type { Context } from '../context.ts';
import { transact } from '../transact.ts';
import { removeAssociation, updateAssociation, type TieRequest } from './edit.ts';
import { findSeen } from './read.ts';

/** Saves the merged association in its journey, and removes there the duplicate that it replaces, if there is one. */
export async function resolveAssociationConflict(
  ctx: Context,
  id: string,
  merged: TieRequest & { journeyId: string },
  duplicateId = id,
): Promise<Association> {
  return transact(ctx, async (change) => {
    if (duplicateId !== id) {
      const [kept, duplicate] = [await findSeen(change, id), await findSeen(change, duplicateId)];
      if (kept.sourceId !== duplicate.sourceId || kept.targetId !== duplicate.targetId) {
        const cause =
          'is between other entities than the association that is kept, so the two do not conflict.';
        throw invalid('invalidAssociation', 'INVALID_VALUE', cause, duplicateId);
      }
      await removeAssociation(change, duplicateId, merged.journeyId);
    }
    return updateAssociation(change, id, merged);
  });
}
