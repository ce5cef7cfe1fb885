import { own } from '../collections.ts';
import { defined } from '../shapes/prune.ts';
import { checkSubject, namesOfSubject, type Alias, type Subject } from './criteria.ts';
import { criteriaHashOf } from './match.ts';
import { detailsOf } from './terms.ts';

/** What monitoring searches for. */
export interface MonitoredSubject extends Subject {
  /** The record's own criteria, where they differ in more than names. The built-in provider searches for both. */
  onRecord: Subject | null;
}

/** Everything that says who a party is. */
export interface SubjectSources {
  record?: Subject;
  /** What open journeys have screened from their drafts, the latest first. */
  drafts: readonly Subject[];
  /** Criteria that a caller has set. */
  set: Subject | null;
  /** What batches from the API have searched for. */
  batch: Subject | null;
}

const ADDED_NAME = 'OnRecord';

export function isSearchable(subject: Subject): boolean {
  return checkSubject(subject).length === 0;
}

/** The subject, with the names of the others as further aliases. */
export function withNamesOf(subject: Subject, others: readonly Subject[]): Subject {
  const known = new Set(namesOfSubject(subject).map(({ name }) => name));
  const ids = new Set(subject.aliases.map(({ id }) => id));
  const aliases: Alias[] = [...subject.aliases];
  let count = 0;
  for (const { name } of others.flatMap(namesOfSubject)) {
    if (known.has(name)) continue;
    known.add(name);
    do count++;
    while (ids.has(`${ADDED_NAME}${count}`));
    aliases.push({ id: `${ADDED_NAME}${count}`, aliasType: 'On record', fullName: name });
  }
  return { criteria: subject.criteria, aliases };
}

/** The subject without the aliases that `withNamesOf` added. */
export function withOwnNames({ criteria, aliases }: Subject): Subject {
  return { criteria, aliases: aliases.filter(({ id }) => !id.startsWith(ADDED_NAME)) };
}

export function isSameType({ criteria: a }: Subject, { criteria: b }: Subject): boolean {
  return !a.type || !b.type || a.type.toLowerCase() === b.type.toLowerCase();
}

/** A search's criteria, filled in with whatever else was known of the party. A decision is taken on all of it. */
export function withKnown(searched: Subject, known: Subject): Subject {
  if (!isSameType(searched, known)) return { criteria: searched.criteria, aliases: searched.aliases };
  const criteria = { ...known.criteria, ...defined(searched.criteria) };
  return withNamesOf({ criteria, aliases: searched.aliases }, [known]);
}

/**
 * A draft may never be verified, and a batch may say anything. So neither takes a name or a detail of the
 * record out of monitoring. It is undefined if nothing can be searched for.
 */
export function monitoredSubjectOf({
  record,
  drafts,
  set,
  batch,
}: SubjectSources): MonitoredSubject | undefined {
  const verified = record && isSearchable(record) ? record : undefined;
  const [first, ...others] = [...drafts, set, verified].flatMap((each) => each ?? []);
  const main = first ?? batch;
  if (!main) return undefined;
  const details = detailsOf(main);
  const differs =
    verified && Object.entries(detailsOf(verified)).some(([key, value]) => own(details, key) !== value);
  return {
    ...withNamesOf(main, batch && isSameType(batch, main) ? [...others, batch] : others),
    onRecord: differs ? verified : null,
  };
}

export function monitoredHashOf(subject: MonitoredSubject): string {
  return criteriaHashOf(subject) + (subject.onRecord ? criteriaHashOf(subject.onRecord) : '');
}
