import type { Content, CustomTableLayout, TableCell } from 'pdfmake/interfaces.js';
import type { Block, Cell, Column, Line } from '../../domain/printable.ts';
import { heightOfCell, piecesOf, splitRow } from './pieces.ts';

export const MARGIN = 48;
/** Of an A4 page between its margins, in points. */
export const WIDTH = 595.28 - 2 * MARGIN;
export const colours = {
  ink: '#1b2430',
  quiet: '#566170',
  accent: '#1f3a5f',
  rule: '#c9d0d9',
  band: '#e9eef5',
};

const PADDING = 4;

/** Content, with a guess at how many lines it takes. */
export interface Sized {
  content: Content;
  height: number;
}

const ruled: CustomTableLayout = {
  hLineWidth: () => 0.5,
  vLineWidth: () => 0,
  hLineColor: () => colours.rule,
  paddingLeft: () => PADDING,
  paddingRight: () => PADDING,
  paddingTop: () => 3.5,
  paddingBottom: () => 2.5,
};

function paragraph({ label, text, tone }: Line, gap: number): Content {
  if (label) return { text: [{ text: `${label}: `, bold: true }, text], marginBottom: gap };
  return {
    text,
    bold: tone === 'strong',
    color: tone === 'quiet' ? colours.quiet : colours.ink,
    marginBottom: gap,
  };
}

function table(columns: Column[], rows: Cell[][], headed: boolean): Sized {
  // Fixed widths: pdfmake would widen any other column to its longest word, and off the page.
  const widths = columns.map(({ share }) => (WIDTH * share) / 100 - 2 * PADDING);
  const alignments = columns.map(({ numeric }) => (numeric ? 'right' : 'left'));
  const body: TableCell[][] = [];
  let height = 3;
  for (const row of rows) {
    const parts = splitRow(row, widths);
    for (const [index, part] of parts.entries()) {
      // A later part repeats what the row is about, in the columns that have nothing more to say.
      const cells = part.map((cell, column): Cell => {
        const lead = parts[0]?.[column]?.[0];
        if (index === 0 || cell.length > 0 || !lead || (column > 0 && lead.tone !== 'strong')) return cell;
        const suffix = lead.tone === 'strong' ? ' (continued)' : '';
        return [{ text: shortened(lead.text, 40) + suffix, tone: 'quiet' }];
      });
      body.push(
        cells.map((cell, column) => ({
          stack: cell.map((line) => paragraph(line, 1)),
          alignment: alignments[column],
        })),
      );
      height += 0.7 + Math.max(...cells.map((cell, column) => heightOfCell(cell, widths[column] ?? WIDTH)));
    }
  }
  const header = columns.map(({ title }, column): TableCell => ({
    text: title,
    // oxlint-disable-next-line typescript/no-deprecated -- This is pdfmake's member, not the method of strings.
    bold: true,
    color: colours.accent,
    fillColor: colours.band,
    alignment: alignments[column],
  }));
  const rest = headed ? { body: [header, ...body], headerRows: 1, keepWithHeaderRows: 1 } : { body };
  return {
    height,
    content: {
      table: { widths, dontBreakRows: true, ...rest },
      layout: ruled,
      fontSize: 8.5,
      margin: [0, 3, 0, 6],
    },
  };
}

export function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

export function layOutBlock(block: Block): Sized {
  if ('pairs' in block) {
    const rows = block.pairs.map(([label, text]): Cell[] => [[{ text: label, tone: 'strong' }], [{ text }]]);
    return table(
      [
        { title: '', share: 30 },
        { title: '', share: 70 },
      ],
      rows,
      false,
    );
  }
  if ('rows' in block)
    return block.rows.length > 0 ? table(block.columns, block.rows, true) : layOutBlock({ text: 'None.' });
  const pieces = piecesOf(block, WIDTH);
  return { content: pieces.map((piece) => paragraph(piece, 4)), height: 1.3 * heightOfCell(pieces, WIDTH) };
}
