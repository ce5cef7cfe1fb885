import { groupBy, unique } from '../../domain/collections.ts';
import { composeEntry } from '../../domain/lists/compose.ts';
import type { ListEntry } from '../../domain/lists/entry.ts';
import { imoNumbersIn, namesBetweenCommas, valuesIn } from '../../domain/lists/free-text.ts';
import { namesOfRow } from '../../domain/lists/name-parts.ts';
import { isPlaceholder, isPlaceholderId, isRoundedNumber } from '../../domain/lists/placeholders.ts';
import { birthsOrRemark } from '../../domain/lists/written-births.ts';
import { columnLetters, unreadable, type Row } from '../tables/grid.ts';
import type { FileHints } from '../tables/read.ts';
import { hasLostLetters, ungarbled } from './garbled.ts';
import { withIds } from './made-ids.ts';
import { NAME_COLUMNS, openOwnTable, typeOf, type Column, type OwnTable } from './own-columns.ts';
import { ownTableWarnings } from './own-warnings.ts';
import { today, type Reading } from './reading.ts';

function isUsableId(text: string): boolean {
  return !isPlaceholderId(text) && !isRoundedNumber(text);
}

function idOf({ cells }: OwnTable, row: Row): string | undefined {
  return cells(row, 'id').find(isUsableId);
}

/** The row as it was before a wrong encoding garbled its names, if one did. */
function repairedRows({ meanings }: OwnTable, row: Row): Row[] {
  const isName = (at: number): boolean => NAME_COLUMNS.some((column) => column === meanings[at]);
  const cells = row.cells.map((cell, at) => (isName(at) ? (ungarbled(cell) ?? cell) : cell));
  return cells.some((cell, at) => cell !== row.cells[at]) ? [{ ...row, cells }] : [];
}

function refuseNameless({ cells }: OwnTable, row: Row): never {
  const isLost = NAME_COLUMNS.some((column) => cells(row, column).some(hasLostLetters));
  throw unreadable(
    isLost
      ? `line ${row.line} has a name whose letters were lost when the file was saved. Export it again as "CSV UTF-8" or XLSX.`
      : `line ${row.line} has no name. Add one, or delete the row.`,
  );
}

function entryOf(table: OwnTable, rows: [Row, ...Row[]], day: string): ListEntry {
  const { cells, nameCells, meanings, headers } = table;
  const all = (column: Column, from: Row[] = rows): string[] => from.flatMap((row) => cells(row, column));
  const each = (column: Column, from?: Row[]): string[] =>
    all(column, from)
      .flatMap(valuesIn)
      .filter((value) => !isPlaceholder(value));
  const ids = (column: Column, type: string): { type: string; value: string }[] =>
    each(column)
      .filter((value) => type === 'IMO' || isUsableId(value))
      .map((value) => ({ type, value: type === 'IMO' ? value.replace(/^IMO\W*/i, '') : value }));
  const [type = 'Unknown', otherType] = unique(all('type').map(typeOf));
  const { births, remark } = birthsOrRemark(all('dateOfBirth'), { today: day });
  const others = rows.flatMap((row) =>
    row.cells.map((cell, at) => (cell && !meanings[at] ? `${headers[at] ?? ''}: ${cell}` : '')),
  );
  const spellings = [...rows, ...rows.flatMap((row) => repairedRows(table, row))];
  const entry = composeEntry({
    id: idOf(table, rows[0]) ?? '',
    type: otherType ? 'Unknown' : type,
    names: [
      ...spellings.flatMap((row) => namesOfRow(nameCells(row)).names),
      ...each('aliases', spellings).flatMap(namesBetweenCommas),
    ],
    weakNames: each('weakAliases', spellings),
    births,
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
    remarks: [...all('remarks'), remark, ...others],
  });
  return entry.names.length > 0 ? entry : refuseNameless(table, rows[0]);
}

/** A firm's own list, as CSV or XLSX. What it cannot understand never narrows a search, and is warned of. */
export async function readOwnTable(bytes: Buffer, hints: FileHints): Promise<Reading> {
  const [table, day] = [await openOwnTable(bytes, hints), today()];
  const groups = [...groupBy(table.rows, (row) => idOf(table, row) ?? row.line).values()];
  return {
    format: 'Own table',
    entries: withIds(groups.map((rows) => entryOf(table, rows, day))),
    warnings: ownTableWarnings(table, groups, day),
    columns: Array.from(table.meanings, (readAs = 'remarks', at) => ({
      header: table.headers[at] || `Column ${columnLetters(at)}`,
      readAs,
    })),
  };
}
