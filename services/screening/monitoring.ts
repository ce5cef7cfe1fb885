import { findEntities } from '../../db/entities.ts';
import { endChecks } from '../../db/screening/checks.ts';
import { findScreeningEntities, setReleased } from '../../db/screening/entities.ts';
import {
  findMonitors,
  saveMonitors,
  setOrigin,
  type Monitor,
  type MonitorToSave,
} from '../../db/screening/monitors.ts';
import { findClientsAffected, type PartyRow } from '../../db/screening/parties.ts';
import type { AccessLayers } from '../../domain/access/layers.ts';
import { groupBy, unique } from '../../domain/collections.ts';
import type { JourneyUpdate, LockedJourney } from '../../domain/journeys/planned.ts';
import type { TaskDefinition } from '../../domain/journeys/schema.ts';
import { invalid, notFound, refuseFaults } from '../../domain/refusal.ts';
import { checkSubject } from '../../domain/screening/criteria.ts';
import { DEFAULT_SET, type Origin } from '../../domain/screening/monitor.ts';
import { isMonitoring } from '../../domain/screening/provider.ts';
import { listOf } from '../../domain/wording.ts';
import { providersOfTask, type ProviderChoice } from '../../domain/screening/task-providers.ts';
import type { Change, Context } from '../context.ts';
import { transact } from '../transact.ts';
import { monitoringEvent } from './announce.ts';
import { takeUpParties } from './entities.ts';
import { deriveParties } from './ongoing/derive.ts';
import { noteChanges } from './ongoing/note-changes.ts';
import { chooseProviders, getProvider, listProviders } from './providers/read.ts';
import { partiesToScreen } from './roster.ts';

/** A party is seen as its record is. One that has no record here has layers of its own. */
interface NamedParty {
  legalEntityId: string;
  entityId: string | null;
  accessLayers: AccessLayers | null;
}

/** Each id is that of a screening entity or of a legal entity that the caller may see. */
export async function findNamedParties(
  { db, caller }: Change,
  ids: readonly string[],
): Promise<NamedParty[]> {
  const known = await findScreeningEntities(db, caller, ids);
  const found = new Set(known.flatMap(({ id, legalEntityId }) => [id, legalEntityId]));
  const others = unique(ids).filter((id) => !found.has(id));
  const records = await findEntities(db, caller, others);
  const missing = others.find((id, index) => records[index]?.id !== id);
  if (missing) throw notFound(`Entity ${missing}`);
  return [
    ...known.map(({ legalEntityId, entityId, accessLayers }) => ({
      legalEntityId,
      entityId,
      accessLayers: entityId ? null : accessLayers,
    })),
    ...others.map((id) => ({ legalEntityId: id, entityId: id, accessLayers: null })),
  ];
}

/** Locks the parties, and has monitoring look at everyone above them once the change commits. */
async function lockForChoice(change: Change, ids: readonly string[]): Promise<PartyRow[]> {
  await noteChanges(change, ids, 'now');
  return deriveParties(change, await takeUpParties(change, ids));
}

async function monitorsOf({ db }: Change, parties: readonly PartyRow[]): Promise<Map<string, Monitor[]>> {
  const ids = parties.map(({ id }) => id);
  return groupBy(await findMonitors(db, ids), ({ screeningEntityId }) => screeningEntityId);
}

async function monitoringProviders(
  change: Change,
  choices: readonly ProviderChoice[],
): ReturnType<typeof chooseProviders> {
  const chosen = await chooseProviders(change, choices);
  const off = chosen.filter(({ provider }) => !isMonitoring(provider));
  if (choices.length > 0 ? off.length > 0 : off.length === chosen.length) {
    throw invalid(
      'providers',
      'NOT_MONITORING',
      `ongoing screening is switched off for ${listOf(off.map(({ provider }) => provider.id))}.`,
    );
  }
  return chosen.filter((each) => !off.includes(each));
}

async function start(
  change: Change,
  parties: readonly PartyRow[],
  choices: readonly ProviderChoice[],
  origin: Origin,
): Promise<void> {
  const monitors = await monitorsOf(change, parties);
  const toSave: MonitorToSave[] = [];
  const running: string[] = [];
  for (const { provider, set, isNamed } of await monitoringProviders(change, choices)) {
    const setId = isNamed && set ? set.id : DEFAULT_SET;
    for (const party of parties) {
      const own = (monitors.get(party.id) ?? []).filter(({ providerId }) => providerId === provider.id);
      const chosen = own.filter((each) => each.origin !== 'Coverage');
      const setIds = chosen.map(({ configurationSetId }) => configurationSetId);
      for (const configurationSetId of unique(isNamed || chosen.length === 0 ? [...setIds, setId] : setIds)) {
        const before = own.find((each) => each.configurationSetId === configurationSetId);
        if (before?.wanted && !before.stale) {
          if (before.origin === 'Coverage') running.push(before.id);
          continue;
        }
        // What was missed while it was off is unknown, so it is searched again.
        toSave.push({
          ...{
            screeningEntityId: party.id,
            providerId: provider.id,
            configurationSetId,
            cases: before?.cases,
          },
          ...{ wanted: true, stale: true, approval: 'Approved' },
          origin: before?.origin === 'Journey' ? 'Journey' : origin,
        });
      }
      if (!chosen.some(({ wanted }) => wanted)) change.record(monitoringEvent(party, true, provider.id));
    }
  }
  await saveMonitors(change.db, change.caller.tenantId, toSave);
  await setOrigin(change.db, running, origin);
}

/** With `byChoice`, the parties stay unmonitored until someone starts them again. Otherwise, until a client needs them. */
async function stop(
  change: Change,
  parties: readonly PartyRow[],
  named: readonly string[],
  byChoice: boolean,
  reason?: string,
): Promise<void> {
  for (const id of named) await getProvider(change, id);
  const providers = (await listProviders(change))
    .map(({ content }) => content)
    .filter(({ id }) => named.length === 0 || named.includes(id));
  const monitors = await monitorsOf(change, parties);
  const toSave = parties.flatMap((party) =>
    providers.flatMap((provider): MonitorToSave[] => {
      const own = (monitors.get(party.id) ?? []).filter(({ providerId }) => providerId === provider.id);
      // A reason is kept also for a party whose monitoring has yet to begin, since it now never will.
      const isFirstChoice = isMonitoring(provider) && own.every(({ origin }) => origin === 'Coverage');
      if (own.some(({ wanted }) => wanted) || (reason && isFirstChoice))
        change.record({
          ...monitoringEvent(party, false, provider.id),
          after: reason ? { reason } : undefined,
        });
      const origin = (before?: Origin): Origin =>
        !byChoice ? 'Coverage' : before === 'Journey' ? before : 'Request';
      if (own.length > 0 || !byChoice || !isMonitoring(provider))
        return own.map((each) => ({ ...each, wanted: false, origin: origin(each.origin) }));
      const key = { screeningEntityId: party.id, providerId: provider.id, configurationSetId: DEFAULT_SET };
      return [{ ...key, wanted: false, origin: origin(), stale: true, approval: null }];
    }),
  );
  await saveMonitors(change.db, change.caller.tenantId, toSave);
  await endChecks(
    change.db,
    parties.map(({ id }) => id),
  );
}

export async function setMonitoring(
  ctx: Context,
  given: readonly string[],
  enable: boolean,
  providerIds: readonly string[] = [],
  reason?: string,
): Promise<void> {
  await transact(ctx, async (change) => {
    const ids = (await findNamedParties(change, given)).map(({ legalEntityId }) => legalEntityId);
    const parties = await lockForChoice(change, ids);
    if (!enable) return stop(change, parties, providerIds, true, reason);
    refuseFaults(
      parties.flatMap((party) => checkSubject(party, `entities[${ids.indexOf(party.legalEntityId)}].`)),
    );
    const choices = providerIds.map((providerId) => ({ providerId }));
    await start(change, parties, choices, 'Request');
    await setReleased(change.db, change.caller.tenantId, ids, false);
  });
}

/** The `enableOngoingScreening` service: the client and its related parties. */
export async function enableOngoingScreening(
  change: Change,
  { draft }: LockedJourney,
  task: TaskDefinition,
): Promise<Partial<JourneyUpdate>> {
  const ids = (await partiesToScreen(change, draft)).map(({ legalEntityId }) => legalEntityId);
  await start(change, await lockForChoice(change, ids), providersOfTask(task), 'Journey');
  await setReleased(change.db, change.caller.tenantId, [draft.entityId], false);
  return {};
}

/** The `disableOngoingScreening` service. Whoever still matters to another client stays monitored. */
export async function disableOngoingScreening(
  change: Change,
  { draft: { entityId }, draft }: LockedJourney,
  task: TaskDefinition,
): Promise<Partial<JourneyUpdate>> {
  const { db, caller } = change;
  const providerIds = providersOfTask(task).map(({ providerId }) => providerId);
  const ids = (await partiesToScreen(change, draft)).map(({ legalEntityId }) => legalEntityId);
  const parties = await lockForChoice(change, ids);
  const needed = new Set(
    (await findClientsAffected(db, caller.tenantId, ids)).flatMap((each) =>
      each.clientId === entityId ? [] : each.entityId,
    ),
  );
  const unneeded = parties.filter(({ legalEntityId }) => !needed.has(legalEntityId));
  // A client that stays with other providers has to remember which ones it has left.
  const isChoice = ({ legalEntityId }: PartyRow): boolean =>
    providerIds.length > 0 && legalEntityId === entityId;
  for (const [byChoice, same] of groupBy(unneeded, isChoice)) await stop(change, same, providerIds, byChoice);
  if (providerIds.length === 0) await setReleased(db, caller.tenantId, [entityId], true);
  return {};
}
