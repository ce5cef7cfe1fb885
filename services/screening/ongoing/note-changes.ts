import { appendChanges, deleteHolds, putHolds } from '../../../db/screening/changes.ts';
import type { Entity } from '../../../domain/entities/entity.ts';
import { ONBOARDING_GRACE_MINUTES } from '../../../domain/screening/coverage.ts';
import { criteriaHashOf } from '../../../domain/screening/match.ts';
import { subjectOfEntity } from '../../../domain/screening/subject-of-entity.ts';
import type { Change, Hooks } from '../../context.ts';
import { wakeOngoing } from '../announce.ts';

// Nothing here decides who is screened or alerted. A change only names the entities to look at again.

/** `soon` is within seconds, and lets many changes share one run. `later` is within a minute. */
type Urgency = 'now' | 'soon' | 'later';

/** Monitoring will look at these entities, and at everyone above them. */
export async function noteChanges(change: Change, ids: readonly string[], urgency: Urgency): Promise<void> {
  if (ids.length === 0) return;
  const screens = await appendChanges(change.db, change.caller.tenantId, ids);
  if (screens && urgency !== 'later') wakeOngoing(change, urgency);
}

/** What a journey verifies, it has usually just screened. */
function urgencyOf({ caller }: Change): Urgency {
  return caller.actor.id === null ? 'soon' : 'now';
}

/** For records that arrive with no onboarding to wait for. */
export async function screenAtOnce(change: Change, ids: readonly string[]): Promise<void> {
  if (ids.length === 0) return;
  await deleteHolds(change.db, ids, true);
  await noteChanges(change, ids, 'now');
}

/** These clients stay unscreened, and the coverage report says so, until someone asks for them. */
export async function postponeScreening(change: Change, ids: readonly string[]): Promise<void> {
  if (ids.length === 0) return;
  await putHolds(change.db, change.caller.tenantId, ids, null);
  await noteChanges(change, ids, 'soon');
}

function standingOf(entity: Entity): string {
  return `${entity.role ?? ''} ${criteriaHashOf(subjectOfEntity(entity))}`;
}

export const changeHooks: Partial<Hooks> = {
  async onEntitiesAdded(change, entities) {
    const clientIds = entities.flatMap(({ id, role }) => (role === 'Related Party' ? [] : id));
    const until = new Date(Date.parse(change.now) + ONBOARDING_GRACE_MINUTES * 60_000).toISOString();
    if (clientIds.length > 0) await putHolds(change.db, change.caller.tenantId, clientIds, until);
  },
  onVerified: (change, before, after) =>
    noteChanges(change, [after.id], standingOf(before) === standingOf(after) ? 'soon' : urgencyOf(change)),
  onAssociationsChanged: (change, sourceIds, verified) =>
    noteChanges(change, sourceIds, verified ? urgencyOf(change) : 'soon'),
  onJourneyStart: (change, { entityId }) => noteChanges(change, [entityId], 'later'),
  onJourneyUpgraded: (change, { entityId }) => noteChanges(change, [entityId], 'soon'),
  onOffboarded: (change, { entityId }) => noteChanges(change, [entityId], 'soon'),
  async onListChanged(change) {
    wakeOngoing(change);
  },
};
