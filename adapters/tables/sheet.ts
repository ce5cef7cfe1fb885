import { cellFault, pastLimit, tableLimits, type Row, type rowMaker } from './grid.ts';
import { unescapeText, type Workbook } from './workbook.ts';
import { visitXml } from './xml.ts';

export interface SheetRows {
  rows: Row[];
  /** Cells that show no value. They matter only if this sheet is the one that is read. */
  faults: { line: number; refusal: Error }[];
}

interface Cell {
  type: string;
  style: number;
  value?: string;
  formula?: boolean;
}

function columnOf(reference: string | undefined): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference ?? '')?.[0].split('');
  return letters && letters.reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function textOf({ type, style, value = '' }: Cell, { strings, showNumber }: Workbook): string {
  if (value === '') return '';
  if (type === 's') return strings[Number(value)] ?? '';
  if (type === 'b') return /^(1|true)$/.test(value) ? 'TRUE' : 'FALSE';
  if (type === 'd') return value.replace(/T00:00:00(\.0+)?Z?$/, '');
  return type === 'n' && Number.isFinite(Number(value))
    ? showNumber(Number(value), style)
    : unescapeText(value);
}

function problemOf({ type, value, formula }: Cell): string | undefined {
  if (type === 'e') return `shows the error ${value?.slice(0, 20) ?? ''}. Correct its formula, or clear it.`;
  if (!formula || value || type === 'str') return undefined;
  return 'has a formula that was never calculated. Open the file in a spreadsheet and save it again.';
}

/** The rows of a sheet that are not blank. A merged range gives its value in its first cell alone. */
export async function readSheet(
  xml: Buffer,
  workbook: Workbook,
  makeRow: ReturnType<typeof rowMaker>,
): Promise<SheetRows> {
  const sheet: SheetRows = { rows: [], faults: [] };
  let [line, column] = [0, -1];
  let cells: string[] = [];
  let cell: Cell = { type: 'n', style: 0 };
  const endCell = (): void => {
    const problem = problemOf(cell);
    if (problem !== undefined && sheet.faults.length < tableLimits.columns) {
      sheet.faults.push({ line, refusal: cellFault(line, column, problem) });
    }
    const text = textOf(cell, workbook);
    if (text === '') return;
    if (column >= tableLimits.columns) throw pastLimit(tableLimits.columns, 'column');
    cells[column] = text;
  };
  await visitXml(xml, {
    open(name, { r, t = 'n', s = 0 }, parent) {
      if (name === 'row') [line, column, cells] = [Number(r) || line + 1, -1, []];
      if (name === 'c') [column, cell] = [columnOf(r) ?? column + 1, { type: t, style: Number(s) }];
      if (name === 'f' && parent === 'c') cell.formula = true;
    },
    close(name, text, parent) {
      if (name === 'v' || (name === 't' && parent !== 'rPh')) cell.value = (cell.value ?? '') + text;
      if (name === 'c') endCell();
      const row = name === 'row' && cells.length > 0 ? makeRow(line, cells) : undefined;
      if (row?.cells.length) sheet.rows.push(row);
    },
  });
  return sheet;
}
