import { own, unique } from '../collections.ts';
import { lookupNamed, type Catalog } from '../configuration/catalog.ts';
import { nameOf } from '../entities/name.ts';
import { applyChanges, rowsOf, type EntityType, type Properties } from '../entities/properties.ts';
import { columnValue } from '../lookups/lookup.ts';
import { isDate } from '../scalars.ts';
import { ALIASES, type OtherName } from '../screening/other-names.ts';
import { defined } from '../shapes/prune.ts';
import { personalDetails, personalFacts } from './person.ts';
import { Statement, type Details } from './statement.ts';

const LEI = 'XI-LEI';

/** Between ISO codes and the values of the tenant's country lookup, by its column `ISO2`. */
export interface Countries {
  nameOf: (code: string) => string | undefined;
  codeOf: (name: string) => string | undefined;
}

export function countriesIn(catalog: Catalog): Countries {
  const lookup = lookupNamed(catalog, 'Country');
  const names = new Map(lookup?.values.map((name) => [columnValue(lookup, 'ISO2', name), name]));
  return {
    nameOf: (code) => names.get(code.slice(0, 2).toUpperCase()),
    codeOf: (name) => lookup && columnValue(lookup, 'ISO2', name),
  };
}

type PersonName = NonNullable<Details['names']>[number];

function legalName({ names = [] }: Details): PersonName | undefined {
  return names.find(({ type }) => type === 'legal') ?? names[0];
}

/** Every name of a party but its legal one. */
export function otherNamesOf({ recordDetails: details = {} }: Statement): OtherName[] {
  const { names = [], alternateNames = [] } = details;
  const legal = legalName(details);
  const others: PersonName[] = [
    ...names.filter((name) => name !== legal),
    ...alternateNames.map((fullName) => ({ fullName })),
  ];
  return others.map(({ type, fullName = '', givenName = '', familyName = '' }) => ({
    name: fullName.trim() || `${givenName} ${familyName}`,
    isFormer: type === 'former' || type === 'birth',
  }));
}

function splitName(details: Details): { firstName?: string; lastName?: string } {
  const { fullName = '', givenName, familyName } = legalName(details) ?? {};
  const whole = fullName.trim();
  if (familyName && !whole.endsWith(familyName))
    return { firstName: givenName ?? whole.replace(familyName, '').trim(), lastName: familyName };
  const at = familyName ? whole.length - familyName.length : whole.lastIndexOf(' ') + 1;
  return { firstName: whole.slice(0, at).trim() || givenName, lastName: whole.slice(at) || undefined };
}

export function partyOf(
  { recordType, recordDetails: details = {} }: Statement,
  countries: Countries,
): { type: EntityType; properties: Properties } {
  const country = ({ code, name }: { code?: string; name?: string } = {}): string | undefined =>
    (code && countries.nameOf(code)) ?? name ?? code;
  const { birthDate = '', identifiers = [] } = details;
  if (recordType === 'person') {
    const properties = {
      ...splitName(details),
      [isDate(birthDate) ? 'dateOfBirth' : 'approximateDateOfBirth']: birthDate,
      nationalities: unique(details.nationalities?.flatMap((each) => country(each) ?? []) ?? []).join('|'),
      ...personalFacts(details).properties,
    };
    return { type: 'Individual', properties: applyChanges({}, defined(properties)) };
  }
  const type = ['registeredEntity', 'legalEntity'].includes(details.entityType?.type ?? '')
    ? 'Company'
    : 'Other';
  const ofCompany = {
    dateOfIncorporation: details.foundingDate,
    lei: identifiers.find(({ scheme }) => scheme === LEI)?.id,
    registrationNumber: identifiers.find(({ scheme }) => scheme !== LEI)?.id,
  };
  const properties = {
    legalEntityName: details.name,
    country: country(details.jurisdiction),
    ...(type === 'Company' && ofCompany),
  };
  return { type, properties: applyChanges({}, defined(properties)) };
}

/** With no properties, the party is one that the caller may not see. */
export function detailsOf(
  type: EntityType,
  properties: Properties | undefined,
  countries: Countries,
): Details {
  if (!properties)
    return type === 'Individual'
      ? { isComponent: false, personType: 'anonymousPerson' }
      : { isComponent: false, entityType: { type: 'anonymousEntity' } };
  const text = (datakey: string): string | undefined =>
    [own(properties, datakey)].find((value) => typeof value === 'string');
  const coded = (name: string): { name: string; code?: string } => ({ name, code: countries.codeOf(name) });
  const name = nameOf(properties);
  const otherNames = Object.values(rowsOf(own(properties, ALIASES))).flatMap(({ aliasName, aliasType }) =>
    aliasName ? { type: aliasType === 'FKA' ? 'former' : 'alternative', fullName: aliasName } : [],
  );
  if (type === 'Individual') {
    return {
      isComponent: false,
      personType: name ? 'knownPerson' : 'unknownPerson',
      names: name
        ? [
            { type: 'legal', fullName: name, givenName: text('firstName'), familyName: text('lastName') },
            ...otherNames,
          ]
        : undefined,
      birthDate: text('dateOfBirth') ?? text('approximateDateOfBirth'),
      nationalities: text('nationalities')?.split('|').map(coded),
      ...personalDetails(text),
    };
  }
  const [lei, number, country] = [text('lei'), text('registrationNumber'), text('country')];
  return {
    isComponent: false,
    entityType: { type: type === 'Company' ? 'registeredEntity' : 'arrangement' },
    name: name || undefined,
    alternateNames: otherNames.length > 0 ? otherNames.map(({ fullName }) => fullName) : undefined,
    jurisdiction: country === undefined ? undefined : coded(country),
    foundingDate: text('dateOfIncorporation'),
    identifiers: [
      ...(number ? [{ id: number, schemeName: 'Company register' }] : []),
      ...(lei ? [{ id: lei, scheme: LEI }] : []),
    ],
  };
}
