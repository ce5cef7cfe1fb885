import { sameData, unique } from '../collections.ts';
import type { ExternalId } from './batch.ts';
import { namesOfSubject, type Subject } from './criteria.ts';
import { withOwnNames, type MonitoredSubject } from './monitored-subject.ts';
import { isMonitoring, type Provider } from './provider.ts';
import { findsAsMuch, sameTerms, termsOf } from './terms.ts';

/** The id under which a monitor follows its provider's default configuration set, whichever that is. */
export const DEFAULT_SET = '';

/** A monitor of the origin `Coverage` exists only while a client needs it. The others last until they are stopped. */
export type Origin = 'Coverage' | 'Request' | 'Journey';

export interface MonitorKey {
  providerId: string;
  configurationSetId: string;
}

export interface MonitorChoice extends MonitorKey {
  origin: Origin;
  wanted: boolean;
}

/** A provider's case, and the names that it was made for. Those are unknown for a case from release 0.1.0. */
export interface Case extends ExternalId {
  searched?: string[];
}

/** What a live client asks for the parties above it, and for itself. */
export interface ClientNeed {
  /** Its monitoring was stopped for every provider, or has not been asked for since its import. */
  off: boolean;
  /** Its onboarding may be about to be launched. */
  isNew: boolean;
  /** An open journey has yet to screen this party, so a search at an outside provider would be paid for twice. */
  inJourney: boolean;
  chosen: MonitorChoice[];
}

function chosenAt({ id }: Provider, monitors: readonly MonitorChoice[]): MonitorChoice[] {
  return monitors.filter(({ providerId, origin }) => providerId === id && origin !== 'Coverage');
}

function isStopped(chosen: readonly MonitorChoice[]): boolean {
  return chosen.length > 0 && !chosen.some(({ wanted }) => wanted);
}

/** A set that a journey named replaces the default. One that a lone batch named is searched as well, if that is free. */
function setsOf({ kind }: Provider, chosen: readonly MonitorChoice[]): string[] {
  const wanted = chosen.filter((each) => each.wanted);
  const replaced = wanted.some(({ origin }) => origin === 'Journey' || kind !== 'BuiltIn');
  return [...wanted.map(({ configurationSetId }) => configurationSetId), ...(replaced ? [] : [DEFAULT_SET])];
}

/** The monitors that a party's clients need it to have, and whether they will need more soon. */
export function neededMonitors(
  providers: readonly Provider[],
  own: readonly MonitorChoice[],
  clients: readonly ClientNeed[],
): { needed: MonitorKey[]; waiting: boolean } {
  let waiting = false;
  const needed = providers.filter(isMonitoring).flatMap((provider) => {
    const isFree = provider.kind === 'BuiltIn';
    const chosen = chosenAt(provider, own);
    if (isStopped(chosen) || (chosen.length > 0 && !isFree)) return [];
    const interested = clients.filter((each) => !each.off && !isStopped(chosenAt(provider, each.chosen)));
    // A monitor that is running goes on: a new journey is no reason to stop it.
    const runs = own.some(({ providerId, wanted }) => wanted && providerId === provider.id);
    const ready = interested.filter(({ isNew, inJourney }) => runs || (!isNew && (isFree || !inJourney)));
    waiting ||= ready.length === 0 && interested.length > 0;
    const sets = unique(ready.flatMap((each) => setsOf(provider, chosenAt(provider, each.chosen))));
    return sets.map((configurationSetId) => ({ providerId: provider.id, configurationSetId }));
  });
  return { needed, waiting };
}

/** Whether a provider has to hear of a party again, now that its criteria have changed. */
export function needsNewSearch(
  provider: Provider,
  before: MonitoredSubject,
  after: MonitoredSubject,
): boolean {
  if (provider.kind === 'BuiltIn') {
    const terms = (subject: MonitoredSubject): unknown[] =>
      [subject, subject.onRecord].map((each) => each && termsOf(provider, each));
    return !sameData(terms(before), terms(after));
  }
  if (provider.kind === 'Adapter') return !sameTerms(provider, before, after);
  // Dropping a former name is not worth a paid search.
  return (
    !sameTerms(provider, withOwnNames(before), withOwnNames(after)) ||
    !findsAsMuch(termsOf(provider, before), termsOf(provider, after))
  );
}

/** Whether a batch's search can stand for the one that a monitor needs. */
export function servesMonitor(provider: Provider, searched: Subject, monitored: MonitoredSubject): boolean {
  return provider.kind === 'BuiltIn'
    ? monitored.onRecord === null && sameTerms(provider, searched, monitored)
    : findsAsMuch(termsOf(provider, searched), termsOf(provider, withOwnNames(monitored)));
}

/** The cases of a new search, and the old ones for monitored names that it left out. */
export function casesAfter(
  old: readonly Case[],
  made: readonly ExternalId[],
  searched: Subject,
  monitored: Subject,
): Case[] {
  const names = namesOfSubject(searched);
  const leftOut = namesOfSubject(monitored).flatMap(({ name }) =>
    names.some((each) => each.name === name) ? [] : name,
  );
  return [
    ...made.map((each) => ({
      ...each,
      searched: names.flatMap(({ aliasId, name }) => (aliasId === each.name ? name : [])),
    })),
    ...old.filter((each) => leftOut.some((name) => each.searched?.includes(name) ?? true)),
  ];
}
