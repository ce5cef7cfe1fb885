import { groupBy, unique } from '../../domain/collections.ts';
import { countryCode } from '../../domain/countries.ts';
import { composeEntry } from '../../domain/lists/compose.ts';
import type { ListEntry } from '../../domain/lists/entry.ts';
import { imoNumbersIn, itemsIn, namesIn } from '../../domain/lists/free-text.ts';
import { birthsOrRemark } from '../../domain/lists/written-births.ts';
import { unreadable, type Row } from '../tables/grid.ts';
import { cellOf, type FileHints, type Table } from '../tables/read.ts';
import { typeOf } from './own-columns.ts';
import { today, type Reading } from './reading.ts';
import { readListTable } from './table.ts';
import { unreadNameColumns } from './unsearched-names.ts';

const MEASURES = {
  financial: 'Targeted Financial Sanction',
  travel: 'Travel Ban',
  arms: 'Arms Embargo',
  maritime: 'Maritime Restriction',
};
const HEADERS = {
  reference: 'Reference',
  name: 'Name of Individual or Entity',
  type: 'Type',
  nameType: 'Name Type',
  strength: 'Alias Strength',
  born: 'Date of Birth',
  placeOfBirth: 'Place of Birth',
  citizenship: 'Citizenship',
  address: 'Address',
  information: 'Additional Information',
  listing: 'Listing Information',
  imo: 'IMO Number',
  committees: 'Committees',
  ...MEASURES,
};
type Column = keyof typeof HEADERS;

/** "Korea, North" is one country, and "Russia, Ukraine" two. */
function countriesIn(cell: string): string[] {
  return countryCode(cell) ? [cell] : itemsIn(cell).flatMap((item) => item.split(/[,;:]/));
}

function entryOf(table: Table<Column>, id: string, group: Row[], day: string): ListEntry {
  const all = (column: Column, rows = group): string[] =>
    unique(rows.map((row) => cellOf(table, row, column))).filter(Boolean);
  const isPrimary = (row: Row): boolean => /^primary/i.test(cellOf(table, row, 'nameType'));
  const isWeak = (row: Row): boolean => !isPrimary(row) && /^weak/i.test(cellOf(table, row, 'strength'));
  const names = (rows: Row[]): string[] => all('name', rows).flatMap((name) => namesIn(name));
  const [type = 'Unknown', otherType] = unique(all('type').map(typeOf));
  const { births, remark } = birthsOrRemark(all('born'), { today: day, dayFirst: true });
  const measures = Object.entries(MEASURES).flatMap(([column, measure]) =>
    all(column as Column).some((cell) => /^(true|yes|1)$/i.test(cell)) ? measure : [],
  );
  return composeEntry({
    id,
    type: otherType ? 'Unknown' : type,
    names: [...names(group.filter(isPrimary)), ...names(group.filter((row) => !isWeak(row)))],
    weakNames: names(group.filter(isWeak)),
    births,
    countries: all('citizenship').flatMap(countriesIn),
    ids: imoNumbersIn([...all('imo').map((cell) => `IMO ${cell}`), ...all('information')].join(' ')),
    placesOfBirth: all('placeOfBirth'),
    addresses: all('address'),
    programs: all('committees'),
    remarks: [
      measures.length > 0 ? `Measures: ${measures.join(', ')}` : '',
      ...all('information'),
      ...all('listing'),
      remark,
    ],
  });
}

/** The Consolidated List of Australia's foreign ministry. Each name has a row: the aliases of entry 2 are 2a and 2b. */
export async function readAustralia(bytes: Buffer, hints: FileHints): Promise<Reading> {
  const table = await readListTable(bytes, HEADERS, ['reference', 'name', 'nameType'], hints);
  const groups = groupBy(table.rows, (row) =>
    cellOf(table, row, 'reference').replace(/(?<=\d) ?[a-z]+$/i, ''),
  );
  const [broken] = groups.get('') ?? [];
  if (broken)
    throw unreadable(`is cut off or damaged: line ${broken.line} has no Reference. Download it again.`);
  const day = today();
  return {
    format: 'Australia table',
    entries: [...groups].map(([id, rows]) => entryOf(table, id, rows, day)),
    warnings: [...table.warnings, ...unreadNameColumns(table)],
  };
}
