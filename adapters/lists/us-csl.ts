import { groupBy, unique } from '../../domain/collections.ts';
import { composeEntry, joined } from '../../domain/lists/compose.ts';
import type { EntryType, ListEntry } from '../../domain/lists/entry.ts';
import { imoNumbersIn, namesBetweenCommas, namesIn, valuesIn } from '../../domain/lists/free-text.ts';
import { isIdLabel } from '../../domain/lists/ofac-remarks.ts';
import { birthsOrRemark } from '../../domain/lists/written-births.ts';
import { fault } from '../../domain/refusal.ts';
import { listOf } from '../../domain/wording.ts';
import { unreadable, type Row } from '../tables/grid.ts';
import { cellOf, type FileHints, type Table } from '../tables/read.ts';
import { digest } from './made-ids.ts';
import { typeOf } from './own-columns.ts';
import { today, type Reading } from './reading.ts';
import { readListTable } from './table.ts';
import { unreadNameColumns } from './unsearched-names.ts';

const HEADERS = {
  id: '_id',
  source: 'source',
  number: 'entity_number',
  type: 'type',
  programs: 'programs',
  name: 'name',
  aliases: 'alt_names',
  title: 'title',
  addresses: 'addresses',
  notice: 'federal_register_notice',
  start: 'start_date',
  end: 'end_date',
  requirement: 'license_requirement',
  policy: 'license_policy',
  callSign: 'call_sign',
  flag: 'vessel_flag',
  owner: 'vessel_owner',
  remarks: 'remarks',
  citizenships: 'citizenships',
  nationalities: 'nationalities',
  born: 'dates_of_birth',
  placesOfBirth: 'places_of_birth',
  ids: 'ids',
};
type Column = keyof typeof HEADERS;

const REMARKS: [Column, string][] = [
  ['title', 'Title'],
  ['owner', 'Owner'],
  ['start', 'Listed from'],
  ['end', 'Listed until'],
  ['requirement', 'Licence requirement'],
  ['policy', 'Licence policy'],
  ['notice', 'Federal Register'],
];
const FINANCIAL = /Treasury/i;
/** The lists of the Commerce and State departments restrict trade with a party, and freeze nothing. */
const EXPORT_CONTROL = /Industry and Security|\((DPL|EL|UVL|MEU|DTC|ISN)\)/i;
const SUCCESSORS = /[;,]? and (any|its) (successors?|sub-?units?|subsidiar(y|ies))\b.*$/i;

/** An agency that is not known counts as the stricter kind. */
function categoryOf(source: string): string {
  return EXPORT_CONTROL.test(source) && !FINANCIAL.test(source) ? 'Export control' : 'Sanctions';
}

/** The items of `ids` look like `Passport, 836238033, KP`. Many are no numbers, such as `Gender, Male`. */
function labelled(item: string): { type: string; value: string; item: string } {
  const [type = '', value = ''] = item.split(', ');
  return { type, value, item };
}

function entryOf(table: Table<Column>, id: string, rows: Row[], day: string): ListEntry {
  const all = (column: Column): string[] =>
    unique(rows.map((row) => cellOf(table, row, column))).filter(Boolean);
  const each = (column: Column): string[] =>
    all(column)
      .flatMap(valuesIn)
      .map((value) => value.replace(/^and /, ''));
  // The Treasury writes "SURNAME, Given name". The other agencies put commas between names.
  const isTreasury = all('source').some((source) => FINANCIAL.test(source));
  const aliases = isTreasury ? each('aliases') : each('aliases').flatMap(namesBetweenCommas);
  const items = each('ids').map(labelled);
  const isNumber = ({ type, value }: { type: string; value: string }): boolean =>
    isIdLabel(type) && /\d|^[A-Z]{8,11}$/.test(value) && !value.startsWith('IMO ');
  const [type = 'Unknown', otherType]: EntryType[] = unique(all('type').map(typeOf));
  const { births, remark } = birthsOrRemark(all('born'), { today: day });
  return composeEntry({
    id,
    type: otherType ? 'Unknown' : type,
    names: [...all('name'), ...aliases].flatMap((name) => namesIn(name.replace(SUCCESSORS, ''))),
    births,
    genders: items.map((item) => (item.type === 'Gender' ? item.value : '')),
    countries: [...each('nationalities'), ...each('citizenships'), ...all('flag')],
    ids: [
      ...items.filter(isNumber),
      ...imoNumbersIn(all('ids').join(' ')),
      ...all('callSign').map((value) => ({ type: 'Call sign', value })),
    ],
    placesOfBirth: each('placesOfBirth'),
    addresses: each('addresses'),
    programs: [...all('source'), ...each('programs')],
    categories: all('source').map(categoryOf),
    remarks: [
      ...all('remarks'),
      ...all('name').map((name) => (SUCCESSORS.test(name) ? `Listed as: ${name}` : '')),
      ...REMARKS.flatMap(([column, label]) => all(column).map((text) => `${label}: ${text}`)),
      ...items.map((item) => (isNumber(item) || item.type === 'Gender' ? '' : item.item)),
      remark,
    ],
  });
}

/** The Consolidated Screening List, in which the US joins the lists of its Treasury, Commerce and State departments. */
export async function readUsCsl(bytes: Buffer, hints: FileHints): Promise<Reading> {
  const table = await readListTable(bytes, HEADERS, ['source', 'number', 'name', 'aliases'], hints);
  const cell = (row: Row, column: Column): string => cellOf(table, row, column);
  const broken = table.rows.find(
    (row) => !cell(row, 'source') || !(cell(row, 'name') || cell(row, 'aliases')),
  );
  if (broken)
    throw unreadable(
      `is cut off or damaged: line ${broken.line} has no source or no name. Download it again.`,
    );
  // An older layout has no `_id`, and only the Treasury numbers its entries.
  const groups = groupBy(
    table.rows,
    (row) =>
      cell(row, 'id') || cell(row, 'number') || digest(joined([cell(row, 'source'), cell(row, 'name')])),
  );
  const unknown = unique(table.rows.map((row) => cell(row, 'source'))).filter(
    (source) => !FINANCIAL.test(source) && !EXPORT_CONTROL.test(source),
  );
  const cause = `the entries of ${listOf(unknown.slice(0, 5))} have the category Sanctions, because that source is not known.`;
  const day = today();
  return {
    format: 'US CSL',
    entries: [...groups].map(([id, rows]) => entryOf(table, id, rows, day)),
    warnings: [
      ...table.warnings,
      ...unreadNameColumns(table),
      ...(unknown.length > 0 ? [fault('file', 'NOT_UNDERSTOOD', cause)] : []),
    ],
  };
}
