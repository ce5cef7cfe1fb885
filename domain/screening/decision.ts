import { isDict, own, sameData, unique, type Dict } from '../collections.ts';
import { namesOfSubject, type Subject } from './criteria.ts';
import type { MatchData } from './match-data.ts';
import { contentOf, NOT_FOUND, type Difference, type Hit, type Match, type Resolution } from './match.ts';
import type { Provider } from './provider.ts';
import { termsOf } from './terms.ts';

/** The latest decision on one listed record for one party, and what was known of the party then. */
export interface Decision extends Match {
  screeningEntityId: string;
  subject: Subject;
  confirmed: boolean;
}

/** What a provider compares of a listed record. */
const IDENTIFYING: readonly (keyof MatchData)[] = [
  'name',
  'aliases',
  'entityType',
  'gender',
  'dateOfBirth',
  'country',
  'nationality',
  'citizenship',
  'registeredCountry',
  'ids',
];

const LONGEST_VALUE = 500;

function show(value: unknown): string {
  if (Array.isArray(value)) return value.map(show).filter(Boolean).join('; ');
  if (isDict(value)) return Object.values(value).map(show).filter(Boolean).join(', ');
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}

function differences(
  of: Difference['of'],
  before: Dict<unknown>,
  after: Dict<unknown>,
  fields = unique([...Object.keys(before), ...Object.keys(after)]),
): Difference[] {
  return fields.flatMap((field) => {
    const [was, is] = [own(before, field), own(after, field)];
    if (sameData(was, is) || show(was) + show(is) === '') return [];
    return { of, field, before: show(was).slice(0, LONGEST_VALUE), after: show(is).slice(0, LONGEST_VALUE) };
  });
}

/** Only the names that found the record count. An address counts only if the record has one to compare. */
export function partyChanges(provider: Provider, before: Subject, now: Subject, { data }: Hit): Difference[] {
  const [was, is] = [termsOf(provider, before), termsOf(provider, now)];
  const finders = namesOfSubject(now).filter(({ aliasId }) => data.entityAliasIds?.includes(aliasId));
  const known = new Set(was.names.map((name) => name.toLowerCase()));
  const added = is.names.filter(
    (name) =>
      !known.has(name.toLowerCase()) && (finders.length === 0 || finders.some((each) => each.name === name)),
  );
  return [
    ...(added.length > 0 ? differences('Party', { name: was.names }, { name: added }) : []),
    ...differences('Party', was.details, is.details).filter(
      ({ field }) => !field.startsWith('address') || Boolean(data.addresses?.length),
    ),
  ];
}

function recordChanges({ kind }: Provider, earlier: Decision, hit: Hit, now: Subject): Difference[] {
  if (earlier.recordHash === hit.recordHash) return [];
  const [before, after] = [earlier, hit].map(({ recordHash }) => (recordHash === NOT_FOUND ? 'No' : 'Yes'));
  if (before !== after) return differences('Listed Record', { found: before }, { found: after });
  // Any news about a party that is confirmed as listed needs a look.
  if (earlier.status !== 'No Match')
    return differences('Listed Record', contentOf(earlier.data), contentOf(hit.data)).filter(
      ({ field }) => field !== 'providerId',
    );
  return differences('Listed Record', earlier.data, hit.data, [
    ...IDENTIFYING,
    ...(kind === 'BuiltIn' ? [] : ['placeOfBirth', 'countryOfResidence']),
    ...(kind === 'Adapter' && now.criteria.address ? ['addresses'] : []),
  ]);
}

/** Why a decision no longer holds for this hit on this subject. It holds if there is nothing. */
export function changesSince(
  provider: Provider,
  earlier: Decision,
  hit: Hit,
  subject: Subject,
): Difference[] {
  const isFlagged = hit.revisedAt && hit.revisedAt >= (earlier.decidedAt ?? '');
  return [
    ...partyChanges(provider, earlier.subject, subject, hit),
    ...recordChanges(provider, earlier, hit, subject),
    ...(isFlagged ? differences('Listed Record', {}, { flaggedForReview: hit.revisedAt }) : []),
  ];
}

export type Outcome = Pick<
  Match,
  keyof Resolution | 'decidedBy' | 'decidedAt' | 'carriedFrom' | 'earlierId' | 'changes'
>;

export const unresolved = {
  status: 'Unresolved',
  reason: null,
  comments: null,
  decidedBy: null,
  decidedAt: null,
  carriedFrom: null,
} as const;

/** A person's decision holds until something that was matched on changes. A provider's never undoes a confirmation. */
export function firstOutcome(
  provider: Provider,
  hit: Hit,
  subject: Subject,
  earlier: Decision | undefined,
): Outcome {
  const decided = earlier?.decidedAt ? earlier : undefined;
  const changes = decided ? changesSince(provider, decided, hit, subject) : [];
  const since = { earlierId: decided?.id ?? null, changes };
  if (decided && changes.length === 0) {
    const { status, reason, comments, decidedBy, decidedAt, id } = decided;
    return { ...since, status, reason, comments, decidedBy, decidedAt, carriedFrom: id };
  }
  const { status, reason = 'Auto-Resolved', comments = null } = hit.data;
  return status === 'No Match' && !earlier?.confirmed
    ? { ...since, ...unresolved, status, reason, comments }
    : { ...since, ...unresolved };
}

/** A confirmed match does not lapse because a search no longer finds it: a person says whether it still stands. */
export function noLongerFound({ recordKey, data }: Decision): Hit {
  const explanation = [
    'This was confirmed as a match, and the latest search did not find it. Decide whether it still stands.',
  ];
  return {
    recordKey,
    recordHash: NOT_FOUND,
    data: { ...data, status: undefined, externalIds: [], explanation },
  };
}
