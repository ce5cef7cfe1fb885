import { deleteAssociation, saveAssociations } from '../../db/associations.ts';
import { tieOf, type Association, type Tie } from '../../domain/ownership/association.ts';
import type { Change } from '../context.ts';
import { runHooks } from '../plug-ins.ts';
import { associationEvent } from './events.ts';

/** The one way in which a verified association changes. With no `tie`, it is removed. Hold `lockAssociations`. */
export async function writeVerifiedTie(
  change: Change,
  id: string,
  old: Association | undefined,
  tie: Tie | null,
): Promise<Association | undefined> {
  const { db, caller } = change;
  const saved = tie ? { ...tieOf(tie), id, journeyId: null, version: (old?.version ?? 0) + 1 } : undefined;
  await (saved ? saveAssociations(db, caller.tenantId, [saved]) : deleteAssociation(db, id));
  const sourceIds = [tie, old].flatMap((each) => each?.sourceId ?? []);
  await runHooks('onAssociationsChanged', change, [...new Set(sourceIds)], true);
  return saved;
}

// For a caller that brings a whole structure, and checks it afterwards.

export async function storeVerifiedTie(
  change: Change,
  id: string,
  tie: Tie,
  old?: Association,
): Promise<void> {
  await writeVerifiedTie(change, id, old, tie);
  change.record(associationEvent('verified', id, old ? tieOf(old) : null, tie));
}

export async function removeVerifiedTie(change: Change, old: Association): Promise<void> {
  await writeVerifiedTie(change, old.id, old, null);
  change.record(associationEvent('removed', old.id, tieOf(old), null));
}
