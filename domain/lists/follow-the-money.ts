import { own, type Dict } from '../collections.ts';
import { readBirth } from './births.ts';
import { composeEntry, joined } from './compose.ts';
import type { EntryType, ListEntry } from './entry.ts';

/** A FollowTheMoney entity, with what other entities say about it among its properties. */
export interface Thing {
  id: string;
  schema: string;
  caption?: string;
  properties: Map<string, string[]>;
}

const TYPES: Dict<EntryType> = {
  Person: 'Individual',
  Company: 'Organisation',
  Organization: 'Organisation',
  PublicBody: 'Organisation',
  LegalEntity: 'Unknown',
  Vessel: 'Vessel',
  Airplane: 'Aircraft',
};

const IDS = {
  passportNumber: 'Passport',
  idNumber: 'Id',
  registrationNumber: 'Registration number',
  taxNumber: 'Tax number',
  vatCode: 'VAT number',
  innCode: 'INN',
  ogrnCode: 'OGRN',
  leiCode: 'LEI',
  swiftBic: 'SWIFT/BIC',
  imoNumber: 'IMO',
  mmsi: 'MMSI',
  callSign: 'Call sign',
  serialNumber: 'Serial number',
  isin: 'ISIN',
  publicKey: 'Wallet',
};

const CATEGORIES: Dict<string> = {
  sanction: 'Sanctions',
  'sanction.linked': 'Linked party',
  'role.pep': 'PEP',
  'role.rca': 'Relative or associate',
  crime: 'Crime',
  wanted: 'Wanted',
  debarment: 'Debarred',
};

export function isParty(schema: string): boolean {
  return Object.hasOwn(TYPES, schema);
}

export function entryOfThing({ id, schema, caption, properties }: Thing): ListEntry {
  // Sorted, since exports give the same values in another order.
  const all = (...names: string[]): string[] =>
    names.flatMap((name) => properties.get(name)?.toSorted() ?? []);
  const listed = all('name');
  const [firstNames, lastNames] = [all('firstName'), all('lastName')];
  const middle = joined(['secondName', 'middleName', 'fatherName'].map((name) => all(name)[0]));
  const fromParts = (firstNames.length > 0 ? firstNames : ['']).flatMap((first) =>
    lastNames.map((last) => joined([first, middle, last])),
  );
  const ids = Object.entries(IDS).flatMap(([name, type]) =>
    all(name).map((value) => ({ type, value: value.replace(/^IMO\W*/i, '') })),
  );
  const names = [
    ...(caption !== undefined && listed.includes(caption) ? [caption] : []),
    ...(listed.length > 0 ? listed : fromParts),
    ...all('alias', 'previousName'),
  ];
  return composeEntry({
    id,
    type: own(TYPES, schema) ?? 'Unknown',
    names: names.length > 0 ? names : [caption === schema ? ids[0]?.value : (caption ?? ids[0]?.value)],
    weakNames: all('weakAlias', 'abbreviation'),
    births: all('birthDate').flatMap(readBirth),
    genders: all('gender'),
    // "ua-cri" is a part of "ua".
    countries: all('nationality', 'citizenship', 'jurisdiction', 'flag', 'country').map((code) =>
      code.replace(/^(\w\w)-\w+$/, '$1'),
    ),
    ids,
    placesOfBirth: all('birthPlace'),
    addresses: all('address'),
    programs: all('program', 'programId'),
    categories: all('topics').map((topic) => own(CATEGORIES, topic.replace(/^crime\..*/, 'crime')) ?? topic),
    remarks: all('position', 'summary', 'notes'),
  });
}
