import { createHash } from 'node:crypto';
import { groupBy, unique } from '../../domain/collections.ts';
import { readBirth } from '../../domain/lists/births.ts';
import { composeEntry, joined } from '../../domain/lists/compose.ts';
import type { EntryType, ListEntry } from '../../domain/lists/entry.ts';
import { imoNumbersIn } from '../../domain/lists/free-text.ts';
import { fault, type Fault } from '../../domain/refusal.ts';
import { counted, listOf, quote } from '../../domain/wording.ts';
import { unreadable, type Row } from '../tables/grid.ts';
import { headerKey, lacksHeader } from '../tables/header.ts';
import type { FileHints, Table } from '../tables/read.ts';
import type { Reading } from './reading.ts';
import { readListTable } from './table.ts';

const HEADERS = {
  name: 'name, full name, names, legal entity name, legal name, entity name, company name, primary name, client name, customer name, organisation name, organization name, vessel name',
  firstName: 'first name, given name, given names, forename, forenames',
  middleName: 'middle name, middle names, patronymic',
  lastName: 'last name, surname, family name',
  id: 'id, reference, ref, uid, external id, entry id, record id, unique id, list id',
  type: 'type, entity type, kind, subject type, party type, schema',
  aliases:
    'aliases, alias, aka, a.k.a., akas, also known as, other names, other name, alternative names, alternative name, alternate names, former names, former name, previous name, maiden name, trading name',
  weakAliases: 'weak aliases, weak alias, nicknames, nickname',
  dateOfBirth: 'date of birth, dob, d.o.b., birth date, birth dates, born, birthday, year of birth',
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
type Column = keyof typeof HEADERS;
const COLUMNS = Object.entries(HEADERS).map(([key, text]) => [key as Column, text.split(', ')] as const);

const TYPES: [RegExp, EntryType][] = [
  [/^(individual|(natural )?person|people)s?$/i, 'Individual'],
  [/^(organi[sz]ation|company|entity|legal ?(entity|person)|business|corporat(e|ion))s?$/i, 'Organisation'],
  [/^(vessel|ship)s?$/i, 'Vessel'],
  [/^(aircraft|airplane)$/i, 'Aircraft'],
];

function typeOf(text: string): EntryType {
  const word = text.normalize('NFKC').replace(/\.$/, '');
  return TYPES.find(([pattern]) => pattern.test(word))?.[1] ?? 'Unknown';
}

function split(cell: string): string[] {
  return cell
    .split(/(?<!&nbsp|&amp);|[|\n]/)
    .map((each) => each.trim())
    .filter(Boolean);
}

function tableOf(bytes: Buffer, hints: FileHints): Promise<Table<Column>> {
  return readListTable(bytes, HEADERS, ['name'], hints).catch((error: unknown) => {
    if (!lacksHeader(error)) throw error;
    return readListTable(bytes, HEADERS, ['lastName'], hints).catch((other: unknown) => {
      throw lacksHeader(other) ? error : other;
    });
  });
}

/** What each column holds. Several may hold the same, as `Alias 1` and `Alias 2` do. */
function meaningsOf({ headers, places }: Table<Column>): (Column | undefined)[] {
  const meanings = headers.map((header): Column | undefined => {
    const key = headerKey(header.replace(/\(.*\)|[\d#:*]/g, ''));
    const [column] = COLUMNS.find(([, names]) => names.some((name) => headerKey(name) === key)) ?? [];
    return column === 'id' ? undefined : column;
  });
  for (const [column, place] of places) meanings[place] = column;
  return meanings;
}

function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

/** An entry with no id is known by its name, so that it stays the same entry when its other cells change. */
function withIds(entries: ListEntry[]): ListEntry[] {
  const namesakes = groupBy(entries, ({ names }) => names[0]?.name.toLowerCase() ?? '');
  return [...namesakes].flatMap(([name, group]) => {
    const different = new Map(group.map((entry) => [JSON.stringify(entry), entry]));
    return [...different].map(([content, entry]) => ({
      ...entry,
      id: digest(different.size > 1 ? content : name),
    }));
  });
}

/** A firm's own list, as CSV or XLSX. What it cannot understand never narrows a search, and is warned of. */
export async function readOwnTable(bytes: Buffer, hints: FileHints): Promise<Reading> {
  const table = await tableOf(bytes, hints);
  const meanings = meaningsOf(table);
  const cells = (row: Row, column: Column): string[] =>
    row.cells.filter((cell, at) => cell !== '' && meanings[at] === column);

  function namesOf(row: Row): string[] {
    const whole = cells(row, 'name');
    const [first = '', middle, last = ''] = (['firstName', 'middleName', 'lastName'] as const).map((column) =>
      joined(cells(row, column)),
    );
    // Beside a surname, "Name" may be the given name.
    if (!first && whole[0] && !whole[0].toLowerCase().includes(last.toLowerCase()))
      return [joined([whole[0], middle, last]), ...whole.slice(1)];
    const parts = whole.length === 0 || (first && last) ? [joined([first, middle, last])] : [];
    return [...whole, ...(whole.length > 1 ? [joined(whole)] : []), ...parts];
  }

  function entryOf(rows: [Row, ...Row[]]): ListEntry {
    const all = (column: Column): string[] => rows.flatMap((row) => cells(row, column));
    const each = (column: Column): string[] => all(column).flatMap(split);
    const ids = (column: Column, type: string): { type: string; value: string }[] =>
      each(column).map((value) => ({ type, value: type === 'IMO' ? value.replace(/^IMO\W*/i, '') : value }));
    const [type = 'Unknown', otherType] = unique(all('type').map(typeOf));
    const births = each('dateOfBirth').map(readBirth);
    const unread = births.some((readings) => readings.length === 0);
    const others = rows.flatMap((row) =>
      row.cells.map((cell, at) => (cell && !meanings[at] ? `${table.headers[at] ?? ''}: ${cell}` : '')),
    );
    // A comma may stand between two aliases, or between a surname and a given name.
    const aliases = each('aliases').flatMap((alias) => {
      const parts = alias.split(',');
      return parts.every((part) => /\S\s+\S/.test(part)) ? [alias, ...parts] : [alias];
    });
    const entry = composeEntry({
      id: all('id')[0] ?? '',
      type: otherType ? 'Unknown' : type,
      names: [...rows.flatMap(namesOf), ...aliases],
      weakNames: each('weakAliases'),
      births: unread ? [] : births.flat(),
      genders: all('gender'),
      countries: each('nationality'),
      ids: [
        ...ids('passport', 'Passport'),
        ...ids('idNumber', 'Id'),
        ...ids('imo', 'IMO'),
        ...imoNumbersIn(all('idNumber').join(' ')),
      ],
      placesOfBirth: all('placeOfBirth'),
      addresses: all('address'),
      programs: each('program'),
      categories: each('category'),
      remarks: [...all('remarks'), unread ? `Born: ${all('dateOfBirth').join('; ')}` : '', ...others],
    });
    if (entry.names.length === 0)
      throw unreadable(`line ${rows[0].line} has no name. Add one, or delete the row.`);
    return entry;
  }

  function warnOf(column: Column, isUnread: (text: string) => boolean, outcome: string): Fault[] {
    const unread = table.rows.flatMap((row) =>
      cells(row, column)
        .flatMap(split)
        .filter(isUnread)
        .map((text) => `${quote(text)} on line ${row.line}`),
    );
    const more = unread.length > 1 ? ` and ${counted(unread.length - 1, 'other')}` : '';
    return unread[0] ? [fault('file', 'NOT_UNDERSTOOD', `${unread[0]}${more} ${outcome}`)] : [];
  }

  const entries = [...groupBy(table.rows, (row) => cells(row, 'id')[0] ?? row.line).values()].map(entryOf);
  const unsearched = table.headers.filter((header, at) => header && !meanings[at]);
  const kept = `kept as remarks, and not searched: ${listOf(unsearched)}.`;
  return {
    format: 'Own table',
    entries: [...entries.filter(({ id }) => id), ...withIds(entries.filter(({ id }) => !id))],
    warnings: [
      ...table.warnings,
      ...(unsearched.length > 0 ? [fault('file', 'UNKNOWN_COLUMNS', kept)] : []),
      ...warnOf(
        'type',
        (text) => typeOf(text) === 'Unknown',
        'cannot be read as a type, so any type matches.',
      ),
      ...warnOf(
        'dateOfBirth',
        (text) => !readBirth(text)[0],
        'cannot be read as a date, so any date matches.',
      ),
    ],
  };
}
