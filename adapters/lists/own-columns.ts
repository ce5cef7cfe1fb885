import { groupBy } from '../../domain/collections.ts';
import type { EntryType } from '../../domain/lists/entry.ts';
import type { NameCells } from '../../domain/lists/name-parts.ts';
import { isPlaceholder } from '../../domain/lists/placeholders.ts';
import type { Row } from '../tables/grid.ts';
import { headerKey, lacksHeader } from '../tables/header.ts';
import type { FileHints, Table } from '../tables/read.ts';
import { readListTable } from './table.ts';

const HEADERS = {
  name: 'name, full name, names, legal entity name, legal name, entity name, company name, primary name, client name, customer name, organisation name, organization name, vessel name, nom, nombre, nome, naam',
  firstName:
    'first name, given name, given names, forename, forenames, first names, vorname, prénom, prenom, voornaam',
  middleName: "middle name, middle names, patronymic, second name, father name, father's name",
  lastName:
    'last name, surname, family name, surnames, second surname, nachname, familienname, apellido, apellidos, cognome, achternaam',
  id: 'id, reference, ref, uid, external id, entry id, record id, unique id, list id',
  type: 'type, entity type, kind, subject type, party type, schema',
  aliases:
    'aliases, alias, aka, a.k.a., akas, also known as, other names, other name, alternative names, alternative name, alternate names, alternate name, alt names, alt name, former names, former name, previous names, previous name, maiden name, trading name, trade name, trading as, dba, native name, original name, local name',
  weakAliases: 'weak aliases, weak alias, nicknames, nickname',
  dateOfBirth:
    'date of birth, dates of birth, dob, d.o.b., birth date, birth dates, born, birthday, year of birth',
  placeOfBirth: 'place of birth, pob, birth place',
  gender: 'gender, sex',
  nationality:
    'nationality, nationalities, citizenship, country, countries, registered country, country of incorporation, flag',
  passport: 'passport, passport number, passport no, passports',
  idNumber:
    'id number, national id, registration number, company number, tax id, tax number, lei, identifiers',
  imo: 'imo, imo number',
  address: 'address, addresses',
  program: 'program, programs, programme, regime',
  category: 'category, categories',
  remarks: 'remarks, remark, notes, note, comments, comment, reason, description',
};
export type Column = keyof typeof HEADERS;

export const NAME_COLUMNS: readonly Column[] = [
  'name',
  'firstName',
  'middleName',
  'lastName',
  'aliases',
  'weakAliases',
];
const BY_HEADER = new Map(
  Object.entries(HEADERS).flatMap(([column, names]) =>
    names.split(', ').map((name) => [headerKey(name), column as Column] as const),
  ),
);
/** Beside a column for one part of a name, these headers may mean the other part. */
const MAY_BE_PART = /^(names?|nom|nombre|nome|naam)$/;

const TYPES: [RegExp, EntryType][] = [
  [/^(individual|(natural )?person|people)s?$/i, 'Individual'],
  [/^(organi[sz]ation|company|entity|legal ?(entity|person)|business|corporat(e|ion))s?$/i, 'Organisation'],
  [/^(vessel|ship)s?$/i, 'Vessel'],
  [/^(aircraft|airplane)$/i, 'Aircraft'],
];

export function typeOf(text: string): EntryType {
  const word = text.normalize('NFKC').replace(/\.$/, '');
  return TYPES.find(([pattern]) => pattern.test(word))?.[1] ?? 'Unknown';
}

/** A firm's own table, with what each column holds. */
export interface OwnTable extends Table<Column> {
  /** Several columns may hold the same, as `Alias 1` and `Alias 2` do. */
  meanings: (Column | undefined)[];
  /** A row's cells of one meaning, without the blanks and placeholders. */
  cells: (row: Row, column: Column) => string[];
  nameCells: (row: Row) => NameCells;
}

function bareKey(header: string): string {
  return headerKey(header.replace(/\(.*\)|[\d#:*]/g, ''));
}

export async function openOwnTable(bytes: Buffer, hints: FileHints): Promise<OwnTable> {
  const table = await readListTable(bytes, HEADERS, ['name'], hints).catch((error: unknown) => {
    if (!lacksHeader(error)) throw error;
    return readListTable(bytes, HEADERS, ['lastName'], hints).catch((other: unknown) => {
      throw lacksHeader(other) ? error : other;
    });
  });
  const keys = table.headers.map(bareKey);
  const meanings = keys.map((key) => (BY_HEADER.get(key) === 'id' ? undefined : BY_HEADER.get(key)));
  for (const [column, place] of table.places) meanings[place] = column;

  const placesOf = groupBy(meanings.keys(), (at) => meanings[at]);
  const filled = ({ cells }: Row, column: Column): number[] =>
    placesOf.get(column)?.filter((at) => cells[at] && !isPlaceholder(cells[at])) ?? [];
  const cells = (row: Row, column: Column): string[] => filled(row, column).map((at) => row.cells[at] ?? '');
  const nameCells = (row: Row): NameCells => ({
    whole: cells(row, 'name'),
    first: cells(row, 'firstName'),
    middle: cells(row, 'middleName'),
    last: cells(row, 'lastName'),
    mayBePart: MAY_BE_PART.test(keys[filled(row, 'name')[0] ?? -1] ?? ''),
  });
  return { ...table, meanings, cells, nameCells };
}
