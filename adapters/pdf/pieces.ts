import type { Cell, Line } from '../../domain/printable.ts';
import { printableText } from './font.ts';

/** In points, on the generous side, so that a guess at a height is seldom too low. */
const CHARACTER_WIDTH = 4.8;
const LINES_IN_A_ROW = 28;
const LINES_IN_A_PIECE = 14;

export function heightOf({ label = '', text }: Line, width: number): number {
  return Math.max(1, Math.ceil(((label.length + text.length) * CHARACTER_WIDTH) / width));
}

export function heightOfCell(cell: Cell, width: number): number {
  return cell.reduce((sum, line) => sum + heightOf(line, width), 0);
}

/** A paragraph in pieces that each fit a row. pdfmake's time grows with the square of a paragraph's length. */
export function piecesOf({ label, text, tone }: Line, width: number): Line[] {
  const most = Math.floor(width / CHARACTER_WIDTH) * LINES_IN_A_PIECE;
  const piece = new RegExp(`.{1,${most}}$|.{${most >> 1},${most}} |.{${most}}`, 'gs');
  return printableText(text)
    .trimEnd()
    .split('\n')
    .flatMap((paragraph) => paragraph.match(piece) ?? ' ')
    .map((each, index) => ({ text: each, tone, label: index === 0 ? label : undefined }));
}

function portionsOf(cell: Cell, width: number): Cell[] {
  const portions: Cell[] = [];
  let room = 0;
  for (const piece of cell.flatMap((line) => piecesOf(line, width))) {
    const height = heightOf(piece, width);
    if (height > room) {
      portions.push([]);
      room = LINES_IN_A_ROW;
    }
    portions.at(-1)?.push(piece);
    room -= height;
  }
  return portions;
}

/** A row as one or more rows of about half a page at most, so that none need be torn. */
export function splitRow(row: Cell[], widths: number[]): Cell[][] {
  const columns = widths.map((width, index) => portionsOf(row[index] ?? [], width));
  const length = Math.max(1, ...columns.map((portions) => portions.length));
  return Array.from({ length }, (_, part) => columns.map((portions) => portions[part] ?? []));
}
