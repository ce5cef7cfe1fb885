import { canonicalJson } from '../collections.ts';
import { limits } from '../limits.ts';
import { fault, type Fault } from '../refusal.ts';
import { isDate } from '../scalars.ts';
import { defined } from '../shapes/prune.ts';
import { described, List, named, Shape, Text, type Static } from '../shapes/schema.ts';

const Short = Text(limits.lookupValue);
const NamePart = Text(limits.name);
const names = {
  fullName: NamePart,
  firstName: NamePart,
  middleName: NamePart,
  lastName: NamePart,
  legalEntityName: NamePart,
};

export const Address = named(
  'ScreeningAddress',
  Shape(
    {},
    {
      addressLine1: Short,
      addressLine2: Short,
      city: Short,
      postalCode: Short,
      country: Short,
      countryISO2: Short,
      countryISO3: Short,
      stateProvince: Short,
      type: Short,
      category: Short,
    },
  ),
);

export const SearchCriteria = named(
  'SearchCriteria',
  Shape(
    {},
    {
      ...names,
      type: described(Short, 'Individual, Company or Other. With none, every type of record is searched.'),
      subtype: described(Short, '`vessel` marks a ship.'),
      uniqueId: described(Short, "A ship's IMO number."),
      dateOfBirth: described(Short, 'A date, a year and month, or a year.'),
      gender: Short,
      idNumber: Short,
      passportNumber: Short,
      socialSecurityNumber: Short,
      driversLicense: Short,
      employerIdentificationNumber: Short,
      phoneNumber: Short,
      emailAddress: Short,
      address: Address,
      addresses: described(List(Address, limits.aliases), 'Every address. The first is also in `address`.'),
      nationality: described(Short, 'Several are joined with `|`.'),
      countryOfResidence: Short,
      placeOfBirth: Short,
      placeOfBirthISO2: Short,
      placeOfBirthISO3: Short,
      citizenship: Short,
      citizenshipISO2: Short,
      citizenshipISO3: Short,
      registeredCountry: Short,
      registeredCountryISO2: Short,
      registeredCountryISO3: Short,
      otherInformation: Short,
    },
  ),
);
export type SearchCriteria = Static<typeof SearchCriteria>;

export const Aliases = List(
  named('EntityAlias', Shape({}, { id: NamePart, aliasType: NamePart, ...names })),
  limits.aliases,
);
export type Alias = Static<typeof Aliases>[number] & { id: string };

/** Who is screened. */
export interface Subject {
  criteria: SearchCriteria;
  aliases: Alias[];
}

/** Stands among a match's alias ids for the subject's own name. */
export const PRIMARY_NAME = 'PrimaryName';

type Named = Pick<SearchCriteria, keyof typeof names>;

/** Every way in which the members spell a name. None is dropped for another. */
export function spellingsOf({ fullName, firstName, middleName, lastName, legalEntityName }: Named): string[] {
  const spellings = [legalEntityName, fullName, [firstName, middleName, lastName].join(' ')];
  return spellings
    .map((each) => each?.trim().replace(/\s+/g, ' ') ?? '')
    .filter((each, at, all) => each !== '' && all.indexOf(each) === at);
}

export function namesOfSubject({ criteria, aliases }: Subject): { aliasId: string; name: string }[] {
  const names = spellingsOf(criteria).map((name) => ({ aliasId: PRIMARY_NAME, name }));
  for (const alias of aliases) for (const name of spellingsOf(alias)) names.push({ aliasId: alias.id, name });
  return names;
}

export function isVessel({ subtype, type }: SearchCriteria): boolean {
  return [subtype, type].some((each) => each?.trim().toLowerCase() === 'vessel');
}

/** A date, or as much of one as is known. Generated clients send midnight with it. */
export function birthDateOf({ dateOfBirth = '' }: SearchCriteria): string | undefined {
  const date = dateOfBirth.trim().replace(/T.*/, '');
  const whole = `${date}-01-01`.slice(0, 10);
  return /^\d{4}(-\d\d){0,2}$/.test(date) && isDate(whole) ? date : undefined;
}

/** Each address once, with the main one first. */
export function addressesOf({ address, addresses = [] }: SearchCriteria): Static<typeof Address>[] {
  const given = [address, ...addresses].flatMap((each) =>
    each && Object.values(each).some(Boolean) ? each : [],
  );
  return [...new Map(given.map((each) => [canonicalJson(each), each])).values()];
}

/** `addresses` is kept only for several, so that one address has one spelling, and so one hash. */
function withMainAddress({ addresses, ...criteria }: SearchCriteria): SearchCriteria {
  if (!addresses?.length) return criteria;
  const all = addressesOf({ ...criteria, addresses });
  return defined({ ...criteria, address: all[0], addresses: all.length > 1 ? all : undefined });
}

/** The criteria that hold the number of a document or of a register. */
export const idCriteria = [
  'idNumber',
  'passportNumber',
  'uniqueId',
  'socialSecurityNumber',
  'driversLicense',
  'employerIdentificationNumber',
] as const;

/** An alias with no id gets its place in the list. */
export function subjectOf(criteria: SearchCriteria, aliases: Static<typeof Aliases> = []): Subject {
  return {
    criteria: withMainAddress(criteria),
    aliases: aliases.map((alias, index) => ({ ...alias, id: alias.id || `Alias${index + 1}` })),
  };
}

/** A search that could find nothing must not pass for one that found nothing. `path` stands before each field. */
export function checkSubject(subject: Subject, path = ''): Fault[] {
  const { criteria } = subject;
  const texts = [
    ...namesOfSubject(subject).map(({ name }) => name),
    ...idCriteria.map((member) => criteria[member]),
  ];
  const faults: Fault[] = [];
  if (!texts.some((text = '') => /[\p{L}\p{N}]/u.test(text)))
    faults.push(fault(`${path}searchCriteria`, 'REQUIRED', 'has no name and no id to search for.'));
  if (criteria.dateOfBirth?.trim() && birthDateOf(criteria) === undefined)
    faults.push(
      fault(
        `${path}searchCriteria.dateOfBirth`,
        'INVALID_VALUE',
        'must look like 1980-06-30, 1980-06 or 1980.',
        criteria.dateOfBirth,
      ),
    );
  return faults;
}
