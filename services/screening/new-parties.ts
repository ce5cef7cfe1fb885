import { findAssociationsAbove } from '../../db/associations.ts';
import { findEntities } from '../../db/entities.ts';
import { findScreeningEntities } from '../../db/screening/entities.ts';
import { findMonitors } from '../../db/screening/monitors.ts';
import { groupBy, unique } from '../../domain/collections.ts';
import { limits } from '../../domain/limits.ts';
import type { Tie } from '../../domain/ownership/association.ts';
import type { ScreeningEntity } from '../../domain/screening/batch.ts';
import { checkSubject } from '../../domain/screening/criteria.ts';
import { subjectOfEntity } from '../../domain/screening/subject-of-entity.ts';
import type { Change } from '../context.ts';
import { wakeOngoing } from './announce.ts';
import { enrol } from './entities.ts';
import { watch } from './monitoring.ts';

/** These parties and everyone above them, except those with no name to search for. */
async function enrolWithPartiesAbove(change: Change, partyIds: string[]): Promise<ScreeningEntity[]> {
  const { db, caller } = change;
  const above = await findAssociationsAbove(db, partyIds, limits.associations);
  const ids = unique([...partyIds, ...above.map(({ sourceId }) => sourceId)]);
  const known = await findScreeningEntities(db, caller, ids);
  const knownIds = new Set(known.map(({ legalEntityId }) => legalEntityId));
  const others = (
    await findEntities(
      db,
      caller,
      ids.filter((id) => !knownIds.has(id)),
    )
  )
    .map((record) => ({ legalEntityId: record.id, ...subjectOfEntity(record) }))
    .filter((party) => checkSubject(party).length === 0);
  return [...known, ...(await enrol(change, others)).values()];
}

/** For associations that have just been added and verified: whoever watches an entity watches its new parties. */
export async function monitorNewParties(given: Change, added: readonly Tie[]): Promise<void> {
  if (added.length === 0) return;
  const change = { ...given, caller: { ...given.caller, layers: null } };
  const { db, caller } = change;
  const targets = await findScreeningEntities(db, caller, unique(added.map(({ targetId }) => targetId)));
  if (targets.length === 0) return;
  const monitors = (
    await findMonitors(
      db,
      targets.map(({ id }) => id),
    )
  ).filter(({ wanted }) => wanted);
  for (const same of groupBy(monitors, (each) => `${each.providerId} ${each.configurationSetId}`).values()) {
    const held = new Set(same.map(({ legalEntityId }) => legalEntityId));
    const sourceIds = added.flatMap(({ sourceId, targetId }) => (held.has(targetId) ? sourceId : []));
    if (await watch(change, await enrolWithPartiesAbove(change, sourceIds), same[0])) wakeOngoing(change);
  }
}
