import { isDict, mapValues, own, sameData, unique, type Dict } from '../collections.ts';
import { idCriteria, namesOfSubject, type SearchCriteria, type Subject } from './criteria.ts';
import { disclosableSubject, type Provider, type ProviderKind } from './provider.ts';

/** The part of a subject that one provider searches by. */
export interface Terms {
  names: string[];
  /** By the name of the criterion. */
  details: Dict<string>;
}

type Criterion = keyof SearchCriteria;

const NAMES: readonly string[] = ['fullName', 'firstName', 'middleName', 'lastName', 'legalEntityName'];

const usedByAll: Criterion[] = [
  'type',
  'subtype',
  'uniqueId',
  'dateOfBirth',
  'gender',
  'nationality',
  'citizenship',
  'registeredCountry',
];

/** An adapter is sent every criterion, and may use any. */
const used: Partial<Record<ProviderKind, readonly string[]>> = {
  BuiltIn: [...usedByAll, ...idCriteria],
  WorldCheckOne: [...usedByAll, 'placeOfBirth', 'countryOfResidence'],
};

function textOf(value: unknown): string {
  if (typeof value === 'string') return value.trim();
  if (Array.isArray(value)) return value.map(textOf).join('; ');
  if (!isDict(value)) return '';
  return Object.keys(value)
    .sort()
    .flatMap((key) => textOf(value[key]) || [])
    .join(', ');
}

/** Every criterion that has a value, except the names. */
export function detailsOf({ criteria }: Subject): Dict<string> {
  return mapValues<unknown, string>(criteria, (value, key) =>
    NAMES.includes(key) ? undefined : textOf(value) || undefined,
  );
}

export function termsOf(provider: Provider, given: Subject): Terms {
  const { kind } = provider;
  const subject = kind === 'BuiltIn' ? given : disclosableSubject(provider, given);
  const { countryOfResidence, address } = subject.criteria;
  const criteria =
    kind === 'WorldCheckOne'
      ? { ...subject.criteria, countryOfResidence: countryOfResidence || address?.country }
      : subject.criteria;
  return {
    names: unique(namesOfSubject(subject).map(({ name }) => name)).sort(),
    details: mapValues(detailsOf({ ...subject, criteria }), (value, key) =>
      (used[kind]?.includes(key.replace(/ISO\d$/, '')) ?? true) ? value : undefined,
    ),
  };
}

export function sameTerms(provider: Provider, a: Subject, b: Subject): boolean {
  return sameData(termsOf(provider, a), termsOf(provider, b));
}

/** Whether one search finds at least what another would: it has all of its names, and contradicts none of its details. */
export function findsAsMuch(searched: Terms, wanted: Terms): boolean {
  return (
    wanted.names.every((name) => searched.names.includes(name)) &&
    Object.entries(wanted.details).every(([key, value]) => (own(searched.details, key) ?? value) === value)
  );
}
