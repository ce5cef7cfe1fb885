import { deleteAssociation, saveAssociations } from '../../db/associations.ts';
import { tieOf, type Association, type Tie } from '../../domain/ownership/association.ts';
import type { Change } from '../context.ts';
import { associationEvent } from './events.ts';

// For a caller that brings a whole structure. It holds `lockAssociations`, and checks the structure afterwards.

export async function storeVerifiedTie(
  change: Change,
  id: string,
  tie: Tie,
  old?: Association,
): Promise<void> {
  await saveAssociations(change.db, change.caller.tenantId, [
    { ...tie, id, version: (old?.version ?? 0) + 1 },
  ]);
  change.record(associationEvent('verified', id, old ? tieOf(old) : null, tie));
}

export async function removeVerifiedTie(change: Change, old: Association): Promise<void> {
  await deleteAssociation(change.db, old.id);
  change.record(associationEvent('removed', old.id, tieOf(old), null));
}
