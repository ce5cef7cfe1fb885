import { findEntities } from '../../db/entities.ts';
import { findClientsAffected, findScreeningEntities, setReleased } from '../../db/screening/entities.ts';
import { findMonitors, setWanted, startMonitors, type Monitor } from '../../db/screening/monitors.ts';
import { unique } from '../../domain/collections.ts';
import type { NewEvent } from '../../domain/events.ts';
import type { JourneyUpdate, LockedJourney } from '../../domain/journeys/planned.ts';
import type { TaskDefinition } from '../../domain/journeys/schema.ts';
import { invalid, notFound } from '../../domain/refusal.ts';
import type { ScreeningEntity } from '../../domain/screening/batch.ts';
import { isMonitoring } from '../../domain/screening/provider.ts';
import { subjectOfEntity } from '../../domain/screening/subject-of-entity.ts';
import { listOf } from '../../domain/wording.ts';
import type { Change, Context } from '../context.ts';
import { transact } from '../transact.ts';
import { wakeOngoing } from './announce.ts';
import { enrol } from './entities.ts';
import { choicesIn, isSearchable, partiesToScreen } from './journey-tasks.ts';
import { chooseProviders, getProvider, type ProviderChoice } from './providers/read.ts';

function monitoringEvent({ id, entityId }: ScreeningEntity, enable: boolean, providerId: string): NewEvent {
  return {
    type: `screening:ogs${enable ? 'enabled' : 'disabled'}`,
    resourceType: 'ScreeningEntity',
    resourceId: id,
    entityId: entityId ?? undefined,
    details: { providerId },
  };
}

/** Those that have never been screened are enrolled as their records stand. */
async function ensureEnrolled(change: Change, ids: readonly string[]): Promise<ScreeningEntity[]> {
  const known = await findScreeningEntities(change.db, change.caller, ids);
  const found = new Set(known.flatMap(({ id, legalEntityId }) => [id, legalEntityId]));
  const others = unique(ids).filter((id) => !found.has(id));
  const records = await findEntities(change.db, change.caller, others);
  const missing = others.find((id, index) => records[index]?.id !== id);
  if (missing) throw notFound(`Entity ${missing}`);
  return [
    ...known,
    ...(
      await enrol(
        change,
        records.map((record) => ({ legalEntityId: record.id, ...subjectOfEntity(record) })),
      )
    ).values(),
  ];
}

/** Has a provider watch these entities. Says whether that is new for any of them. */
export async function watch(
  change: Change,
  entities: readonly ScreeningEntity[],
  { providerId, configurationSetId }: Pick<Monitor, 'providerId' | 'configurationSetId'>,
): Promise<boolean> {
  const { db, caller } = change;
  const all = await findMonitors(
    db,
    entities.map(({ id }) => id),
  );
  const own = all.filter((monitor) => monitor.providerId === providerId);
  const [had, watched] = [own, own.filter(({ wanted }) => wanted)].map(
    (list) => new Set(list.map(({ screeningEntityId }) => screeningEntityId)),
  );
  await setWanted(
    db,
    own.map(({ id }) => id),
    true,
  );
  const fresh = entities
    .filter(({ id }) => !had?.has(id))
    .map(({ id }) => ({ screeningEntityId: id, criteriaHash: null, cases: [] }));
  await startMonitors(
    db,
    caller.tenantId,
    { providerId, configurationSetId, listsRevision: 0, watching: false },
    fresh,
  );
  const added = entities.filter(({ id }) => !watched?.has(id));
  for (const entity of added) change.record(monitoringEvent(entity, true, providerId));
  return added.length > 0;
}

async function start(
  change: Change,
  entities: readonly ScreeningEntity[],
  choices: readonly ProviderChoice[],
): Promise<void> {
  const chosen = await chooseProviders(change, choices);
  const off = chosen.filter(({ provider }) => !isMonitoring(provider));
  if (choices.length > 0 ? off.length > 0 : off.length === chosen.length) {
    throw invalid(
      'providers',
      'NOT_MONITORING',
      `ongoing screening is switched off for ${listOf(off.map(({ provider }) => provider.id))}.`,
    );
  }
  for (const { provider, set } of chosen.filter((each) => !off.includes(each)))
    await watch(change, entities, { providerId: provider.id, configurationSetId: set?.id ?? '' });
  wakeOngoing(change);
}

async function stop(
  change: Change,
  entities: readonly ScreeningEntity[],
  providerIds: readonly string[],
): Promise<void> {
  for (const id of providerIds) await getProvider(change, id);
  const byId = new Map(entities.map((entity) => [entity.id, entity]));
  const monitors = (await findMonitors(change.db, [...byId.keys()])).filter(
    ({ wanted, providerId }) => wanted && (providerIds.length === 0 || providerIds.includes(providerId)),
  );
  await setWanted(
    change.db,
    monitors.map(({ id }) => id),
    false,
  );
  for (const { screeningEntityId, providerId } of monitors)
    change.record(monitoringEvent(byId.get(screeningEntityId) as ScreeningEntity, false, providerId));
  if (monitors.length > 0) wakeOngoing(change);
}

export async function setMonitoring(
  ctx: Context,
  ids: readonly string[],
  enable: boolean,
  providerIds: readonly string[] = [],
): Promise<void> {
  await transact(ctx, async (change) => {
    const entities = await ensureEnrolled(change, ids);
    if (!enable) return stop(change, entities, providerIds);
    await start(
      change,
      entities,
      providerIds.map((providerId) => ({ providerId })),
    );
    await setReleased(
      change.db,
      change.caller.tenantId,
      entities.map(({ legalEntityId }) => legalEntityId),
      false,
    );
  });
}

/** The `enableOngoingScreening` service: the client and its related parties. */
export async function enableOngoingScreening(
  change: Change,
  { draft }: LockedJourney,
  task: TaskDefinition,
): Promise<Partial<JourneyUpdate>> {
  const parties = (await partiesToScreen(change, draft)).filter((party) =>
    isSearchable(party, draft.entityId),
  );
  await start(change, [...(await enrol(change, parties)).values()], choicesIn(task));
  await setReleased(change.db, change.caller.tenantId, [draft.entityId], false);
  return {};
}

/** The `disableOngoingScreening` service. Whoever still matters to another client stays monitored. */
export async function disableOngoingScreening(
  change: Change,
  { draft }: LockedJourney,
  task: TaskDefinition,
): Promise<Partial<JourneyUpdate>> {
  const { db, caller } = change;
  const providerIds = choicesIn(task).map(({ providerId }) => providerId);
  const ids = (await partiesToScreen(change, draft)).map(({ legalEntityId }) => legalEntityId);
  const others = (await findClientsAffected(db, caller.tenantId, ids)).filter(
    ({ clientId }) => clientId !== draft.entityId,
  );
  const needed = new Set(others.map(({ entityId }) => entityId));
  await stop(
    change,
    await findScreeningEntities(
      db,
      caller,
      ids.filter((id) => !needed.has(id)),
    ),
    providerIds,
  );
  if (providerIds.length === 0) await setReleased(db, caller.tenantId, [draft.entityId], true);
  return {};
}
