import { setOffboarded } from '../../db/entities.ts';
import type { Change } from '../context.ts';
import { getEntity } from './read.ts';

/** The record stays. Onboarding the client again undoes it. */
export async function offboardEntity(change: Change, entityId: string, journeyId: string): Promise<void> {
  if ((await getEntity(change, entityId, true)).offboardedAt !== null) return;
  await setOffboarded(change.db, entityId, change.now);
  change.record({
    type: 'entitydata:offboarded',
    resourceType: 'Entity',
    resourceId: entityId,
    entityId,
    journeyId,
  });
}

/** For the change that verifies an offboarded client's new onboarding. */
export async function undoOffboarding(change: Change, entityId: string): Promise<void> {
  await setOffboarded(change.db, entityId, null);
}
