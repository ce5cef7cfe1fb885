import {
  findMonitors,
  markWatching,
  saveMonitors,
  setOrigin,
  type Monitor,
  type MonitorToSave,
} from '../../db/screening/monitors.ts';
import { lockParties, type PartyRow } from '../../db/screening/parties.ts';
import { holdWatermark, searchesAlike, versionsByName } from '../../db/screening/watermarks.ts';
import { groupBy, sameData } from '../../domain/collections.ts';
import type { Batch, BatchEntity, ExternalId, Search } from '../../domain/screening/batch.ts';
import type { Subject } from '../../domain/screening/criteria.ts';
import type { Finding } from '../../domain/screening/match.ts';
import { casesAfter, DEFAULT_SET, servesMonitor } from '../../domain/screening/monitor.ts';
import { withOwnNames } from '../../domain/screening/monitored-subject.ts';
import { isMonitoring, monitoredSet, settingsOf, type Provider } from '../../domain/screening/provider.ts';
import { sameTerms } from '../../domain/screening/terms.ts';
import type { Change } from '../context.ts';
import { wakeOngoing } from './announce.ts';
import { deriveParties } from './ongoing/derive.ts';
import { noteChanges } from './ongoing/note-changes.ts';
import { otherSetIdsOf } from './ongoing/record-results.ts';
import type { Answers } from './providers/driver.ts';

export interface BatchSearch extends Omit<Answers, 'answers'> {
  batch: Batch;
  search: Search;
  provider: Provider;
}

export interface Answered {
  entity: BatchEntity;
  cases: ExternalId[];
  findings: Finding[];
}

export interface MonitoredParty {
  screeningEntityId: string;
  subject: Subject;
  /** The batch's search stands for the monitor's own. */
  isServed: boolean;
  /** Given if what the batch did not find has lapsed: the party's other sets at this provider. */
  otherSetIds?: string[];
}

export function monitoredSetIdOf({ setNamed, configurationSet }: Search): string {
  return setNamed ? (configurationSet?.id ?? DEFAULT_SET) : DEFAULT_SET;
}

/** Whether the search used the settings and lists that monitoring goes on from. */
async function isUpToDate({ db, caller }: Change, of: BatchSearch): Promise<boolean> {
  const { provider, search, listsRevision: revision = 0, listVersions = [] } = of;
  const [configurationSetId, settings] = [monitoredSetIdOf(search), settingsOf(search.configurationSet)];
  if (provider.kind !== 'BuiltIn')
    return sameData(settings, settingsOf(monitoredSet(provider, configurationSetId)));
  const first = { configurationSetId, settings, revision, versions: versionsByName(listVersions) };
  const watermark = await holdWatermark(db, caller.tenantId, first);
  return watermark.revision <= revision && searchesAlike(watermark, settings);
}

function monitorAfter(
  { batch, search, provider }: BatchSearch,
  { entity, cases }: Answered,
  party: PartyRow,
  before: Monitor | undefined,
  isServed: boolean,
): MonitorToSave {
  const isRunning = before?.wanted === true && !before.stale;
  const monitor = {
    screeningEntityId: party.id,
    providerId: provider.id,
    configurationSetId: monitoredSetIdOf(search),
    origin: batch.journeyId !== null || before?.origin === 'Journey' ? 'Journey' : 'Request',
    wanted: true,
    stale: !isRunning,
    approval: provider.kind === 'BuiltIn' || isServed ? 'Approved' : before?.wanted ? before.approval : null,
    cases: before?.cases,
  } as const;
  if (!isServed) return monitor;
  // An adapter that watches has to be told of new criteria, whatever it has searched for.
  if (provider.kind === 'Adapter')
    return { ...monitor, cases, stale: monitor.stale && before?.watching === true };
  const keepsCases = isRunning && !sameTerms(provider, entity, withOwnNames(party));
  return keepsCases
    ? monitor
    : { ...monitor, stale: false, cases: casesAfter(monitor.cases ?? [], cases, entity, party) };
}

/** Whoever a batch screens is monitored from then on, by what the records say of them. It locks the parties. */
export async function monitorSearched(
  change: Change,
  of: BatchSearch,
  answered: readonly Answered[],
): Promise<Map<string | null, MonitoredParty>> {
  const { db, caller } = change;
  const { batch, search, provider } = of;
  const ids = answered.flatMap(({ entity }) => entity.legalEntityId ?? []);
  if (ids.length === 0) return new Map();
  const parties = await lockParties(db, caller.tenantId, ids);
  const partyIds = parties.map(({ id }) => id);
  const partyOf = new Map<string | null, PartyRow>(parties.map((party) => [party.id, party]));
  const readMonitors = async (): Promise<Map<string, Monitor[]>> =>
    groupBy(await findMonitors(db, partyIds), ({ screeningEntityId }) => screeningEntityId);
  let monitors = await readMonitors();
  const setId = monitoredSetIdOf(search);
  const upToDate = await isUpToDate(change, of);

  const searched = answered.flatMap((answer) => {
    const party = partyOf.get(answer.entity.screeningEntityId);
    if (!party) return [];
    const before = monitors
      .get(party.id)
      ?.find((each) => each.providerId === provider.id && each.configurationSetId === setId);
    const isServed = upToDate && servesMonitor(provider, answer.entity, party);
    return { party, before, isServed, after: monitorAfter(of, answer, party, before, isServed) };
  });
  const toSave = searched.filter(({ isServed, before }) => isServed || !before?.wanted);
  const toKeep = searched.filter(({ isServed, before }) => !isServed && before?.wanted);
  await saveMonitors(
    db,
    caller.tenantId,
    toSave.map(({ after }) => after),
  );
  for (const [origin, same] of groupBy(toKeep, ({ after }) => after.origin))
    await setOrigin(
      db,
      same.flatMap(({ before }) => before?.id ?? []),
      origin,
    );
  if (provider.kind === 'BuiltIn' && isMonitoring(provider)) await markWatching(db, provider.id, partyIds);
  // A set that a journey names takes the place of the default one.
  if (search.setNamed) {
    await deriveParties(change, parties);
    monitors = await readMonitors();
  }
  // A task's journey notes its client when the task is done.
  if (batch.taskId === null)
    await noteChanges(change, batch.clientId ? [...ids, batch.clientId] : ids, 'soon');
  const hasWork = provider.kind !== 'BuiltIn' || searched.some(({ after }) => after.stale);
  if (isMonitoring(provider)) wakeOngoing(change, hasWork ? 'now' : 'soon');

  return new Map(
    searched.map(({ party, isServed }) => {
      const decides = isServed || !isMonitoring(provider);
      const otherSetIds = decides
        ? otherSetIdsOf(monitors.get(party.id) ?? [], provider.id, setId)
        : undefined;
      return [party.id, { screeningEntityId: party.id, subject: party, isServed, otherSetIds }];
    }),
  );
}
