import { unique } from '../collections.ts';
import { countryCode, countryName } from '../countries.ts';
import type { BirthRange, ListEntry } from '../lists/entry.ts';
import { birthDateOf, isVessel, type SearchCriteria } from '../screening/criteria.ts';
import type { Corroboration } from '../screening/match-data.ts';
import { idKeyOf } from './ids.ts';

/** What is known of a subject beside its names and ids. */
export interface Facts {
  birth: string | undefined;
  gender: ListEntry['gender'];
  countries: string[];
  /** It has another country too, which was not recognised and may be the listed one. */
  unknownCountry: boolean;
  imo: string | undefined;
  kind: 'person' | 'company' | 'ship' | 'any';
}

export type Detail = Corroboration['agrees'][number];

export interface Adjustment {
  detail?: Detail;
  points: number;
  reason: string;
}

const SAME_DAY = 10;
const SAME_PERIOD = 4;
const MISTYPED_BIRTH = -4;
const NEAR_BIRTH = { distinctive: -8, common: -16 };
const OTHER_BIRTH = { distinctive: -14, common: -25 };
const SAME_COUNTRY = 2;
const OTHER_COUNTRY = -4;
const OTHER_GENDER = -6;
const OTHER_IMO = -14;
const OTHER_TYPE = -5;
/** For a person's name on a company, or the reverse. Sole traders are typed as companies, and types are often wrong. */
export const OTHER_READING = { distinctive: -8, common: -16 };
const NEAR_YEARS = 1;

function kindOf(criteria: SearchCriteria): Facts['kind'] {
  if (isVessel(criteria)) return 'ship';
  const type = criteria.type?.trim().toLowerCase();
  return type === 'individual' ? 'person' : type === 'company' ? 'company' : 'any';
}

export function factsOf(criteria: SearchCriteria): Facts {
  const gender = criteria.gender?.trim().toLowerCase() ?? '';
  const countries = [
    criteria.nationality,
    criteria.citizenship,
    criteria.citizenshipISO2,
    criteria.citizenshipISO3,
    criteria.registeredCountry,
    criteria.registeredCountryISO2,
    criteria.registeredCountryISO3,
  ].flatMap((names) => (names ? names.split('|') : []));
  const codes = countries.filter((name) => name.trim()).map(countryCode);
  return {
    birth: criteria.dateOfBirth ? birthDateOf(criteria) : undefined,
    gender: /^m(ale)?$/.test(gender) ? 'Male' : /^f(emale)?$/.test(gender) ? 'Female' : undefined,
    countries: unique(codes.flatMap((code) => code ?? [])),
    unknownCountry: codes.includes(undefined),
    imo: criteria.uniqueId ? idKeyOf(criteria.uniqueId) : undefined,
    kind: kindOf(criteria),
  };
}

export function sameBirthday({ birth }: Facts, { births = [] }: Pick<ListEntry, 'births'>): boolean {
  return births.some(({ from, to }) => from === birth && to === birth);
}

/** Two whole dates that differ in one digit, or have day and month swapped. */
function isMistyped(birth: string, { from, to }: BirthRange): boolean {
  if (from !== to || birth.length !== from.length) return false;
  const swapped = birth.replace(/-(..)-(..)/, '-$2-$1');
  return swapped === from || Array.from(birth).filter((digit, at) => digit !== from[at]).length === 1;
}

function isNear(birth: string, { from, to }: BirthRange): boolean {
  const year = parseInt(birth);
  return year >= parseInt(from) - NEAR_YEARS && year <= parseInt(to) + NEAR_YEARS;
}

function byBirth(
  facts: Facts,
  entry: Pick<ListEntry, 'births'>,
  distinctive: boolean,
): Adjustment | undefined {
  const { birth } = facts;
  if (!birth || !entry.births?.length) return undefined;
  if (sameBirthday(facts, entry)) return { points: SAME_DAY, reason: 'The date of birth is the same' };
  if (
    entry.births.some(
      ({ from, to }) => from.slice(0, birth.length) <= birth && birth <= to.slice(0, birth.length),
    )
  )
    return { points: SAME_PERIOD, reason: 'The date of birth agrees, as far as it is known' };
  if (entry.births.some((range) => isMistyped(birth, range)))
    return { points: MISTYPED_BIRTH, reason: 'The date of birth differs by one slip' };
  if (entry.births.some((range) => isNear(birth, range)))
    return {
      points: NEAR_BIRTH[distinctive ? 'distinctive' : 'common'],
      reason: 'The year of birth is within one of a listed year',
    };
  return distinctive
    ? { points: OTHER_BIRTH.distinctive, reason: 'The date of birth differs' }
    : { points: OTHER_BIRTH.common, reason: 'The date of birth differs, and the name is a common one' };
}

function byCountry(
  { countries, unknownCountry }: Facts,
  { countries: listed = [] }: ListEntry,
): Adjustment | undefined {
  if (countries.length === 0 || listed.length === 0) return undefined;
  const both = countries.find((code) => listed.includes(code));
  if (!both && unknownCountry) return undefined;
  return both
    ? { points: SAME_COUNTRY, reason: `Both are of ${countryName(both)}` }
    : { points: OTHER_COUNTRY, reason: `The listed country is ${listed.map(countryName).join(' or ')}` };
}

function byGender({ gender }: Facts, entry: ListEntry): Adjustment | undefined {
  const differs = gender && entry.gender && gender !== entry.gender;
  return differs ? { points: OTHER_GENDER, reason: 'The gender differs' } : undefined;
}

function byImo({ imo }: Facts, { ids = [] }: ListEntry): Adjustment | undefined {
  const listed = imo ? ids.filter(({ type }) => type === 'IMO') : [];
  const differs = listed.length > 0 && listed.every(({ value }) => idKeyOf(value) !== imo);
  return differs ? { points: OTHER_IMO, reason: 'The IMO number differs' } : undefined;
}

function byType({ kind }: Facts, { type }: ListEntry): Adjustment | undefined {
  const craft = type === 'Vessel' || type === 'Aircraft';
  const differs =
    kind === 'company' ? craft : kind === 'ship' && (type === 'Organisation' || type === 'Aircraft');
  return differs ? { points: OTHER_TYPE, reason: `The entry is of another type, ${type}` } : undefined;
}

/** A listed person may give a false date of birth, so that costs less where few people have the name. */
export function adjustmentsOf(facts: Facts, entry: ListEntry, distinctive: boolean): Adjustment[] {
  const about = (detail: Detail | undefined, adjustment?: Adjustment): Adjustment[] =>
    adjustment ? [{ ...adjustment, detail }] : [];
  return [
    ...about('dateOfBirth', byBirth(facts, entry, distinctive)),
    ...about('country', byCountry(facts, entry)),
    ...about('gender', byGender(facts, entry)),
    ...about('id', byImo(facts, entry)),
    ...about(undefined, byType(facts, entry)),
  ];
}

/** The most that `adjustmentsOf` can add for an entry with these births, or with any. */
export function maxBonusFor(facts: Facts, births: BirthRange[] | undefined, distinctive: boolean): number {
  const forBirth = births ? byBirth(facts, { births }, distinctive)?.points : facts.birth && SAME_DAY;
  return (forBirth || 0) + (facts.countries.length > 0 ? SAME_COUNTRY : 0);
}
