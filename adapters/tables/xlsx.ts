import { fault, invalid, type Fault } from '../../domain/refusal.ts';
import { listOf, quote } from '../../domain/wording.ts';
import { rowMaker, type Row } from './grid.ts';
import { findHeader, headerKey, type HeaderOptions } from './header.ts';
import { readSheet } from './sheet.ts';
import { openWorkbook } from './workbook.ts';
import type { Zip } from './zip.ts';

/** The rows of the sheet that is named or, of the visible ones, of the only one with the header. */
export async function readXlsx<K extends string>(
  zip: Zip,
  options: HeaderOptions<K> & { sheet?: string },
): Promise<{ rows: Row[]; warnings: Fault[] }> {
  const workbook = await openWorkbook(zip);
  const namesOf = (sheets: { name: string }[]): string => listOf(sheets.map(({ name }) => name));
  const { sheet: wanted } = options;
  const exact = workbook.sheets.filter(({ name, hidden }) =>
    wanted === undefined ? !hidden : name === wanted,
  );
  const offered =
    exact.length > 0
      ? exact
      : workbook.sheets.filter(({ name }) => headerKey(name) === headerKey(wanted ?? name));
  if (offered.length === 0) {
    const cause = `the workbook has no sheet ${quote(wanted ?? '')}, only ${namesOf(workbook.sheets)}.`;
    throw invalid('sheet', 'INVALID_VALUE', cause, wanted);
  }

  const makeRow = rowMaker();
  const filled = [];
  for (const { name, path } of offered) {
    const sheet = await readSheet(await zip.read(path), workbook, makeRow);
    if (sheet.rows.length + sheet.faults.length > 0)
      filled.push({ name, ...sheet, header: findHeader(sheet.rows, options) });
  }
  const headed = filled.filter(({ header }) => header);
  const fitting = headed.length > 0 ? headed : filled;
  const [chosen] = fitting;
  if (!chosen) return { rows: [], warnings: [] };
  if (fitting.length > 1) {
    const cause = `the table could be on the sheets ${namesOf(fitting)}. Choose one with the parameter "sheet".`;
    throw invalid('file', 'AMBIGUOUS_SHEET', cause);
  }
  const broken = chosen.faults.find(({ line }) => line >= (chosen.header?.line ?? 0));
  if (broken) throw broken.refusal;
  const others = filled.filter((each) => each !== chosen);
  const cause = `the sheet ${quote(chosen.name)} was read, and not ${namesOf(others)}.`;
  return { rows: chosen.rows, warnings: others.length > 0 ? [fault('file', 'SHEETS_SKIPPED', cause)] : [] };
}
