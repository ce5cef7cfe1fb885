import type { Subject } from './criteria.ts';
import { criteriaHashOf } from './match.ts';
import {
  neededMonitors,
  needsNewSearch,
  servesMonitor,
  type ClientNeed,
  type MonitorChoice,
  type MonitorKey,
} from './monitor.ts';
import { monitoredHashOf, monitoredSubjectOf, type MonitoredSubject } from './monitored-subject.ts';
import type { Provider } from './provider.ts';

/** How a party is monitored, as it is stored. */
export interface PartyState extends MonitoredSubject {
  criteriaHash: string;
  setSubject: Subject | null;
  setOver: string | null;
  batchSubject: Subject | null;
  entityVersion: number | null;
  /** Null if no live client needs the party. */
  monitoring: 'Required' | 'Waiting' | 'No Name' | null;
}

export interface MonitorState extends MonitorChoice {
  stale: boolean;
  approval: 'Approved' | 'Held' | null;
}

/** The records that decide how a party is monitored. */
export interface PartyFacts<Monitor> {
  record?: { subject: Subject; version: number };
  drafts: Subject[];
  clients: ClientNeed[];
  stored: PartyState;
  monitors: Monitor[];
}

export interface PartyPlan<Monitor> {
  state: PartyState;
  /** Only those that are new or have to change. */
  monitors: (MonitorState & Partial<Monitor>)[];
}

export const unmonitored: PartyState = {
  criteria: {},
  aliases: [],
  onRecord: null,
  criteriaHash: '',
  setSubject: null,
  setOver: null,
  batchSubject: null,
  entityVersion: null,
  monitoring: null,
};

function isSameMonitor(a: MonitorKey, b: MonitorKey): boolean {
  return a.providerId === b.providerId && a.configurationSetId === b.configurationSetId;
}

/** How a party must be monitored today. `hold` keeps every new search at an outside provider for a person to confirm. */
export function planParty<Monitor extends MonitorState>(
  providers: readonly Provider[],
  facts: PartyFacts<Monitor>,
  hold = false,
): PartyPlan<Monitor> {
  const { record, drafts, clients, stored } = facts;
  const recordHash = record ? criteriaHashOf(record.subject) : null;
  const setSubject = (stored.setOver ?? recordHash) === recordHash ? stored.setSubject : null;
  const found = monitoredSubjectOf({
    record: record?.subject,
    drafts,
    set: setSubject,
    batch: stored.batchSubject,
  });
  // A party whose name was taken away is still watched under its last one.
  const { criteria, aliases, onRecord } = found ?? stored;
  const subject = { criteria, aliases, onRecord };
  const criteriaHash = found ? monitoredHashOf(found) : stored.criteriaHash;
  const { needed, waiting } =
    criteriaHash === '' ? { needed: [], waiting: false } : neededMonitors(providers, facts.monitors, clients);

  // Release 0.1.0 monitored by the last batch's criteria. Its paid cases stay if they find as much as the record would.
  const isFromEarlierRelease = record !== undefined && stored.entityVersion === null;
  const isOutdated = (provider: Provider): boolean =>
    isFromEarlierRelease
      ? provider.kind === 'BuiltIn' || !servesMonitor(provider, stored, subject)
      : needsNewSearch(provider, stored, subject);
  const added = needed
    .filter((key) => !facts.monitors.some((each) => isSameMonitor(each, key)))
    .map((key): MonitorState => ({ ...key, origin: 'Coverage', wanted: false, stale: true, approval: null }));
  const all = [...facts.monitors, ...added] as PartyPlan<Monitor>['monitors'];
  const monitors = all.flatMap((monitor) => {
    const provider = providers.find(({ id }) => id === monitor.providerId);
    if (!provider) return [];
    const wanted =
      monitor.origin === 'Coverage' ? needed.some((key) => isSameMonitor(key, monitor)) : monitor.wanted;
    // What was missed while it was off is unknown, so a monitor that starts again is searched again.
    if (!wanted || (monitor.wanted && !isOutdated(provider)))
      return wanted === monitor.wanted ? [] : { ...monitor, wanted };
    const waits = monitor.wanted && monitor.stale ? monitor.approval : null;
    const approval = provider.kind === 'BuiltIn' ? 'Approved' : (waits ?? (hold ? 'Held' : null));
    return { ...monitor, wanted, stale: true, approval } as const;
  });

  return {
    monitors,
    state: {
      ...subject,
      criteriaHash,
      setSubject,
      setOver: setSubject && recordHash,
      batchSubject: stored.batchSubject,
      entityVersion: record?.version ?? null,
      monitoring: clients.length === 0 ? null : !found ? 'No Name' : waiting ? 'Waiting' : 'Required',
    },
  };
}
