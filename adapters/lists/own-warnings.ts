import { assumptionOf, dateReadings } from '../../domain/import/dates.ts';
import { birthText } from '../../domain/lists/births.ts';
import { valuesIn } from '../../domain/lists/free-text.ts';
import { namesOfRow } from '../../domain/lists/name-parts.ts';
import { isRoundedNumber } from '../../domain/lists/placeholders.ts';
import { datesIn, readBirths } from '../../domain/lists/written-births.ts';
import { fault, type Fault } from '../../domain/refusal.ts';
import { isDate } from '../../domain/scalars.ts';
import { counted, listOf, quote } from '../../domain/wording.ts';
import type { Row } from '../tables/grid.ts';
import { hasLostLetters, ungarbled } from './garbled.ts';
import { NAME_COLUMNS, typeOf, type Column, type OwnTable } from './own-columns.ts';
import { holdsNames, isNameHeader, unsearchedNames } from './unsearched-names.ts';

const SAVE_AGAIN = 'Export the list again from its source, as "CSV UTF-8" or XLSX.';

/** One warning for all the texts that `pick` finds: the first with its line, and how many more there are. */
function warnOf(
  rows: readonly Row[],
  code: string,
  pick: (row: Row) => string[],
  outcome: (first: string) => string,
): Fault[] {
  let first: { text: string; line: number } | undefined;
  let count = 0;
  for (const row of rows) {
    const texts = pick(row);
    count += texts.length;
    if (texts[0] !== undefined) first ??= { text: texts[0], line: row.line };
  }
  if (!first) return [];
  const more = count > 1 ? ` The file has ${counted(count - 1, 'more such value')}.` : '';
  return [fault('file', code, `${quote(first.text)} on line ${first.line} ${outcome(first.text)}${more}`)];
}

function columnWarnings({ headers, meanings, rows }: OwnTable): Fault[] {
  const unknown = headers.filter((header, at) => header && !meanings[at]);
  const ofNames = unknown.filter((header) => {
    const at = headers.indexOf(header);
    const values = rows.flatMap(({ cells }) => cells[at] || []);
    return values.length > 0 && (isNameHeader(header) || holdsNames(values));
  });
  const others = unknown.filter((header) => !ofNames.includes(header));
  const [example = ''] = ofNames;
  const wayOut = `To search a column, give it a header such as ${quote(`Alias (${example})`)}. If it holds no listed names, use ${quote(`Remarks (${example})`)}.`;
  const kept = `kept as remarks, and not searched: ${listOf(others)}.`;
  return [
    ...unsearchedNames(ofNames, wayOut),
    ...(others.length > 0 ? [fault('file', 'UNKNOWN_COLUMNS', kept)] : []),
  ];
}

function nameWarnings({ rows, meanings, cells, nameCells }: OwnTable): Fault[] {
  const columns = NAME_COLUMNS.filter((column) => meanings.includes(column));
  const names = (row: Row): string[] => columns.flatMap((column) => cells(row, column));
  const hasParts = columns.some((column) => column.endsWith('Name'));
  return [
    ...warnOf(
      rows,
      'WRONG_ENCODING',
      (row) => names(row).filter((name) => ungarbled(name) !== undefined),
      (name) =>
        `shows that the file was saved in the wrong encoding. It is also searched as ${quote(ungarbled(name) ?? '')}. ${SAVE_AGAIN}`,
    ),
    ...warnOf(
      rows,
      'WRONG_ENCODING',
      (row) => names(row).filter((name) => hasLostLetters(name) && ungarbled(name) === undefined),
      () =>
        `seems to have lost letters, as in a file that was saved in the wrong encoding, and may never match. ${SAVE_AGAIN}`,
    ),
    ...warnOf(
      hasParts ? rows : [],
      'NAME_JOINED',
      (row) => [namesOfRow(nameCells(row)).guessed ?? []].flat(),
      () => 'was put together from a name and a part of a name in another column.',
    ),
  ];
}

function valueWarnings({ rows, cells }: OwnTable, today: string): Fault[] {
  const values = (row: Row, ...columns: Column[]): string[] =>
    columns.flatMap((column) => cells(row, column).flatMap(valuesIn));
  const isAssumed = (date: string): boolean =>
    assumptionOf(date) !== undefined && dateReadings(date, today).length > 0;
  const readingsOf = (date: string): string =>
    [...new Set(readBirths(date, { today })?.map(birthText))].join(' or ');
  return [
    ...warnOf(
      rows,
      'NOT_UNDERSTOOD',
      (row) => values(row, 'type').filter((text) => typeOf(text) === 'Unknown'),
      () => 'cannot be read as a type, so any type matches.',
    ),
    ...warnOf(
      rows,
      'NOT_UNDERSTOOD',
      (row) => values(row, 'dateOfBirth').filter((text) => !readBirths(text, { today })),
      () => 'cannot be read as a date, so any date matches.',
    ),
    ...warnOf(
      rows,
      'DATE_ASSUMED',
      (row) =>
        values(row, 'dateOfBirth').flatMap((text) =>
          isDate(text) || !readBirths(text, { today }) ? [] : datesIn(text, today).filter(isAssumed),
        ),
      (date) =>
        `${assumptionOf(date) === 'serial' ? "looks like a spreadsheet's count of days" : 'has a year of two digits'}, and was read as ${readingsOf(date)}.`,
    ),
    ...warnOf(
      rows,
      'NOT_UNDERSTOOD',
      (row) => values(row, 'id', 'passport', 'idNumber', 'imo').filter(isRoundedNumber),
      () =>
        'is a number whose digits a spreadsheet has dropped, so it is not used. Format the column as text, and fill it again.',
    ),
  ];
}

/** Rows with one id are one party, unless the column only looks like ids. */
function sharedIdWarnings({ cells, nameCells }: OwnTable, groups: readonly [Row, ...Row[]][]): Fault[] {
  const nameOf = (row: Row): string => namesOfRow(nameCells(row)).names[0] ?? '';
  const renamed = groups.flatMap(([first, ...others]) =>
    others.filter((row) => nameOf(row) !== '' && nameOf(row) !== nameOf(first)),
  );
  return warnOf(
    renamed,
    'SHARED_ID',
    (row) => cells(row, 'id'),
    () =>
      'is also the id of an earlier row with another name, so the rows were read as one party. If they are different parties, give each its own id.',
  );
}

/** Everything that the reader of a firm's own table guessed, or could not use. */
export function ownTableWarnings(
  table: OwnTable,
  groups: readonly [Row, ...Row[]][],
  today: string,
): Fault[] {
  return [
    ...table.warnings,
    ...columnWarnings(table),
    ...nameWarnings(table),
    ...sharedIdWarnings(table, groups),
    ...valueWarnings(table, today),
  ];
}
