import { seesAllOf, type HiddenFields } from '../access/hidden-fields.ts';
import { mapValues, nonEmpty, own, type Dict } from '../collections.ts';
import type { EntityData } from '../entities/entity.ts';
import { rowsOf } from '../entities/properties.ts';
import { birthDateOf, spellingsOf, type SearchCriteria, type Subject } from './criteria.ts';
import type { Match } from './match.ts';
import { ALIASES } from './other-names.ts';

const ADDRESSES = 'postalAddresses';

/** For each member, the datakeys that can fill it. The first that has a value does. */
const names = {
  legalEntityName: ['legalEntityName'],
  fullName: ['fullName'],
  firstName: ['firstName'],
  middleName: ['middleName'],
  lastName: ['lastName'],
};
const ofAll = { ...names, idNumber: ['idNumber', 'registrationNumber'] };
const ofIndividual = {
  ...ofAll,
  dateOfBirth: ['dateOfBirth', 'approximateDateOfBirth'],
  gender: ['gender'],
  nationality: ['nationalities', 'nationality'],
  citizenship: ['citizenship'],
  placeOfBirth: ['placeOfBirth'],
  countryOfResidence: ['countryOfResidence', 'country'],
  passportNumber: ['passportNumber'],
};
const ofOthers = {
  ...ofAll,
  registeredCountry: ['registeredCountry', 'country'],
  subtype: ['subtype'],
  uniqueId: ['uniqueId'],
};
const ofAddress = {
  addressLine1: ['addressLine1'],
  addressLine2: ['addressLine2'],
  city: ['city'],
  postalCode: ['postcode'],
  country: ['addressCountry'],
  type: ['addressType'],
};
const ofAlias = { ...names, fullName: ['aliasName', 'fullName'], aliasType: ['aliasType'] };

function fill(members: Dict<string[]>, values: Dict<unknown>): Dict<string> {
  return mapValues(members, (datakeys) =>
    datakeys
      .map((datakey) => own(values, datakey))
      .find((value): value is string => typeof value === 'string' && value !== ''),
  );
}

/** Every datakey that `subjectOfEntity` reads. */
export function screenedDatakeys(type: EntityData['type']): string[] {
  return [...Object.values(type === 'Individual' ? ofIndividual : ofOthers).flat(), ADDRESSES, ALIASES];
}

/** Who a record says that its entity is. */
export function subjectOfEntity({ type, properties }: Pick<EntityData, 'type' | 'properties'>): Subject {
  const rows = (datakey: string): [string, Dict<string>][] =>
    Object.entries(rowsOf(own(properties, datakey))).sort(([a], [b]) => (a < b ? -1 : 1));
  const found: SearchCriteria = fill(type === 'Individual' ? ofIndividual : ofOthers, properties);
  return {
    criteria: {
      ...found,
      type,
      fullName: found.fullName ?? (type === 'Individual' ? spellingsOf(found).at(-1) : undefined),
      dateOfBirth: birthDateOf(found),
      address: nonEmpty(fill(ofAddress, rows(ADDRESSES)[0]?.[1] ?? {})),
    },
    aliases: rows(ALIASES).map(([id, row]) => ({ id, ...fill(ofAlias, row) })),
  };
}

/** Only a caller gives these. Each is hidden as `idNumber` is, and as a field of its own name is. */
const sentNumbers = ['socialSecurityNumber', 'driversLicense', 'employerIdentificationNumber'];

/** The members of the criteria, and `aliases`, that come from fields which the caller may not see. */
export function hiddenMembers(hidden: HiddenFields): string[] {
  const sources = {
    ...ofIndividual,
    ...ofOthers,
    address: [ADDRESSES],
    addresses: [ADDRESSES],
    ...Object.fromEntries(sentNumbers.map((member) => [member, ['idNumber', member]])),
    fullName: Object.keys(names),
    aliases: [ALIASES, ...Object.keys(names)],
  };
  return Object.entries(sources).flatMap(([member, datakeys]) =>
    datakeys.every((datakey) => seesAllOf(hidden, datakey)) ? [] : member,
  );
}

export function concealSubject<S extends Subject>(hidden: HiddenFields, subject: S): S {
  const members = hiddenMembers(hidden);
  return {
    ...subject,
    criteria: mapValues<unknown, unknown>(subject.criteria, (value, member) =>
      members.includes(member) ? undefined : value,
    ),
    aliases: members.includes('aliases') ? [] : subject.aliases,
  };
}

/** An explanation quotes the names and ids that were searched for, and says which facts agree. */
export function concealMatch<M extends Pick<Match, 'data' | 'changes'>>(hidden: HiddenFields, match: M): M {
  const members = hiddenMembers(hidden);
  if (members.length === 0) return match;
  const isHidden = (field: string): boolean =>
    members.includes(field === 'name' ? 'aliases' : field.replace(/ISO\d$/, '')) ||
    (field === 'countryOfResidence' && members.includes('address'));
  const explanation = ['The explanation is withheld, as it can tell of fields outside your access layers.'];
  const mayTell =
    members.some((member) => !sentNumbers.includes(member)) ||
    match.data.corroboration?.agrees.includes('id');
  return {
    ...match,
    data: match.data.explanation && mayTell ? { ...match.data, explanation } : match.data,
    changes: match.changes.filter(({ of, field }) => of !== 'Party' || !isHidden(field)),
  };
}
