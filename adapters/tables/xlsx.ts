import { fault, invalid, Refusal, type Fault } from '../../domain/refusal.ts';
import { listOf, quote } from '../../domain/wording.ts';
import { rowMaker, type Row, type TableSize } from './grid.ts';
import { findHeader, headerKey, type HeaderOptions } from './header.ts';
import { readSheet } from './sheet.ts';
import { openWorkbook, type Workbook } from './workbook.ts';
import { visitXml } from './xml.ts';
import type { Zip } from './zip.ts';

const SAMPLE_BYTES = 64 * 1024;

function namesOf(sheets: { name: string }[]): string {
  return listOf(sheets.map(({ name }) => name));
}

/** The sheet that is named, or else the visible ones. */
function offeredSheets({ sheets }: Workbook, wanted: string | undefined): Workbook['sheets'] {
  const exact = sheets.filter(({ name, hidden }) => (wanted === undefined ? !hidden : name === wanted));
  const offered =
    exact.length > 0 ? exact : sheets.filter(({ name }) => headerKey(name) === headerKey(wanted ?? name));
  if (offered.length > 0) return offered;
  const cause = `the workbook has no sheet ${quote(wanted ?? '')}, only ${namesOf(sheets)}.`;
  throw invalid('sheet', 'INVALID_VALUE', cause, wanted);
}

/** The texts at the top of each sheet that may be read, which are enough to tell whose table it is. */
export async function firstTextsOf(zip: Zip, sheet?: string): Promise<string[]> {
  const workbook = await openWorkbook(zip);
  const texts: string[] = [];
  for (const { path } of offeredSheets(workbook, sheet)) {
    let isShared = false;
    await visitXml((await zip.read(path)).subarray(0, SAMPLE_BYTES), {
      open(name, { t }) {
        if (name === 'c') isShared = t === 's';
      },
      close(name, text) {
        if (name === 'v' || name === 't')
          texts.push(isShared ? (workbook.strings[Number(text)] ?? '') : text);
      },
    }).catch((error: unknown) => {
      // The sample ends in the middle of the XML.
      if (!(error instanceof Refusal)) throw error;
    });
  }
  return texts;
}

/** The rows of the sheet that is named or, of the visible ones, of the only one with the header. */
export async function readXlsx<K extends string>(
  zip: Zip,
  options: HeaderOptions<K> & { sheet?: string; size?: TableSize },
): Promise<{ rows: Row[]; warnings: Fault[] }> {
  const workbook = await openWorkbook(zip);
  const offered = offeredSheets(workbook, options.sheet);

  const makeRow = rowMaker(options.size);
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
