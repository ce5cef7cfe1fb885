import { isUtf8 } from 'node:buffer';
import { groupBy, unique } from '../../domain/collections.ts';
import { bornOn, readBirth } from '../../domain/lists/births.ts';
import { composeEntry, joined } from '../../domain/lists/compose.ts';
import type { BirthRange, EntryType, ListEntry } from '../../domain/lists/entry.ts';
import { imoNumbersIn, isOneWord, itemsIn, namesIn, numbersIn } from '../../domain/lists/free-text.ts';
import { unreadable, type Row } from '../tables/grid.ts';
import { cellOf, type FileHints, type Table } from '../tables/read.ts';
import type { Reading } from './reading.ts';
import { readListTable } from './table.ts';
import { unreadNameColumns } from './unsearched-names.ts';

/** Of HM Treasury's two layouts, and of the UK Sanctions List that followed them. */
const HEADERS = {
  id: 'Group ID, Unique ID',
  name1: 'Name 1',
  name2: 'Name 2',
  name3: 'Name 3',
  name4: 'Name 4',
  name5: 'Name 5',
  surname: 'Name 6',
  nonLatin: 'Name Non-Latin Script',
  type: 'Group Type, Designation Type',
  aliasType: 'Alias Type, Name type',
  quality: 'Alias Quality, Alias strength',
  born: 'DOB, D.O.B',
  town: 'Town of Birth',
  countryOfBirth: 'Country of Birth',
  gender: 'Gender',
  nationality: 'Nationality, Nationality(/ies)',
  passport: 'Passport Number',
  passportDetails: 'Passport Details, Passport additional information',
  nationalId: 'NI Number, National Identification Number, National Identifier number',
  registration: 'Business registration number (s)',
  imo: 'IMO number',
  position: 'Position',
  address1: 'Address 1, Address Line 1',
  address2: 'Address 2, Address Line 2',
  address3: 'Address 3, Address Line 3',
  address4: 'Address 4, Address Line 4',
  address5: 'Address 5, Address Line 5',
  address6: 'Address 6, Address Line 6',
  postcode: 'Post/Zip Code, Address Postal Code',
  country: 'Country, Address Country',
  other: 'Other Information',
  reasons: 'UK Statement of Reasons',
  regime: 'Regime, Regime Name',
};
type Column = keyof typeof HEADERS;

const NAME: Column[] = ['name1', 'name2', 'name3', 'name4', 'name5', 'surname'];
const ADDRESS: Column[] = [
  ...([1, 2, 3, 4, 5, 6] as const).map((n) => `address${n}` as const),
  'postcode',
  'country',
];
const TYPES = new Map<string, EntryType>([
  ['individual', 'Individual'],
  ['entity', 'Organisation'],
  ['ship', 'Vessel'],
]);

/** The day comes first. A part that is not known is `00`, `dd` or `mm`. */
function birthsOf(text: string): BirthRange[] {
  const [, day, month, year] = /^(\d\d?)\/(\d\d?)\/(\d{4})$/.exec(text.replace(/dd|mm/gi, '00')) ?? [];
  const ranges = bornOn(Number(year), Number(month), Number(day));
  return ranges.length > 0 ? ranges : readBirth(text);
}

/** As the first layout was. UTF-8 with a stray byte is not, and is left for the table reader to refuse. */
function isWindows1252(bytes: Buffer): boolean {
  if (isUtf8(bytes) || bytes.includes(0)) return false;
  const beyondAscii = bytes.toString().replace(/\p{ASCII}+/gu, '');
  return beyondAscii.replaceAll('\ufffd', '').length < beyondAscii.length / 2;
}

function entryOf(table: Table<Column>, id: string, group: Row[]): ListEntry {
  const text = (row: Row, columns: Column[], separator?: string): string =>
    joined(
      columns.map((column) => cellOf(table, row, column)),
      separator,
    );
  const isPrimary = (row: Row): boolean => /^prim(e alias|ary name)$/i.test(text(row, ['aliasType']));
  // The publisher gives many aliases no strength, among them single names such as "Ahmad".
  const isUnratedWord = (row: Row): boolean =>
    text(row, ['quality']) === '' && /^individual$/i.test(text(row, ['type'])) && isOneWord(text(row, NAME));
  const isLow = (row: Row): boolean => !isPrimary(row) && /^low/i.test(text(row, ['quality']));
  const isWeak = (row: Row): boolean => isLow(row) || (!isPrimary(row) && isUnratedWord(row));
  // Sorted, so that an entry does not change with the order of its rows.
  const each = (columns: Column[], separator?: string, rows = group): string[] =>
    unique(rows.map((row) => text(row, columns, separator))).sort();
  const names = (rows: Row[]): string[] =>
    [...each(NAME, ' ', rows), ...each(['nonLatin'], ' ', rows)].flatMap((name) => namesIn(name));
  const ids = (column: Column, type: string): { type: string; value: string }[] =>
    each([column]).flatMap((cell) => numbersIn(cell).map((value) => ({ type, value })));

  const [listedType = 'Unknown', otherType] = unique(
    each(['type']).map((type) => TYPES.get(type.toLowerCase())),
  );
  const mentioned = each(['other']).flatMap((other) => imoNumbersIn(other));
  // The first layout lists ships as entities, and only an IMO number hints at it.
  const mayBeShip = listedType === 'Organisation' && mentioned.length > 0;
  return composeEntry({
    id,
    type: otherType || mayBeShip ? 'Unknown' : listedType,
    names: [
      ...names(group.filter(isPrimary)),
      ...names(group.filter((row) => !isWeak(row))),
      // A whole name in another script may share its row with a single Latin word.
      ...each(
        ['nonLatin'],
        ' ',
        group.filter((row) => !isLow(row)),
      )
        .filter((name) => !isOneWord(name) || /\p{Script=Han}|\p{Script=Hangul}/u.test(name))
        .flatMap((name) => namesIn(name)),
    ],
    weakNames: names(group.filter(isWeak)),
    births: each(['born']).flatMap(birthsOf),
    genders: each(['gender']),
    countries: each(['nationality']).flatMap((cell) => itemsIn(cell)),
    ids: [
      ...ids(table.places.has('passport') ? 'passport' : 'passportDetails', 'Passport'),
      ...ids('nationalId', 'National id'),
      ...ids('registration', 'Registration number'),
      ...each(['imo']).flatMap((cell) =>
        (cell.match(/\d{7}/g) ?? []).map((value) => ({ type: 'IMO', value })),
      ),
      ...mentioned,
    ],
    placesOfBirth: each(['town', 'countryOfBirth'], ', '),
    addresses: each(ADDRESS, ', '),
    programs: each(['regime']),
    remarks: (['position', 'other', 'reasons', 'passportDetails'] as const).flatMap((column) =>
      each([column]),
    ),
  });
}

/** The UK's list as CSV or XLSX. It has a row for every combination of an entry's names, dates and addresses. */
export async function readUk(bytes: Buffer, hints: FileHints): Promise<Reading> {
  const encoding = hints.encoding ?? (isWindows1252(bytes) ? 'windows-1252' : undefined);
  const table = await readListTable(bytes, HEADERS, ['id', ...NAME], { ...hints, encoding });
  const groups = groupBy(table.rows, (row) => cellOf(table, row, 'id'));
  const [broken] = groups.get('') ?? [];
  if (broken)
    throw unreadable(`is cut off or damaged: line ${broken.line} has no Group ID. Download it again.`);
  return {
    format: 'UK table',
    entries: [...groups].map(([id, rows]) => entryOf(table, id, rows)),
    warnings: [...table.warnings.filter(({ code }) => code !== 'TITLE_SKIPPED'), ...unreadNameColumns(table)],
  };
}
