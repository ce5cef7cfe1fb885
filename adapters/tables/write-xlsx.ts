import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { cellOfText, textOfCell } from './literal.ts';
import type { Rows } from './write.ts';

const ROWS_AT_A_TIME = 500;

/** A text cell is never run, so it is marked only where the reader would otherwise change it. */
function textCell(text: string): string {
  return (textOfCell(text) === text ? text : cellOfText(text)).replace(
    /_(?=x[\da-f]{4})|(?![\t\n])[\p{Cc}\ufffe\uffff]/giu,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

/** One sheet, whose first row is the header. */
export async function writeXlsx(rows: Rows): Promise<Buffer> {
  // Loaded only now, since it would add a tenth to the start of every server.
  const { default: ExcelJS } = await import('exceljs');
  const stream = new PassThrough();
  const bytes = buffer(stream);
  const workbook = new ExcelJS.stream.xlsx.WorkbookWriter({
    stream,
    useStyles: true,
    useSharedStrings: true,
  });
  workbook.creator = workbook.lastModifiedBy = 'Anteroom';
  const sheet = workbook.addWorksheet('Sheet1', { views: [{ state: 'frozen', ySplit: 1 }] });
  // With the format "text", what a person then types keeps its leading zeros.
  sheet.columns = (rows[0] ?? []).map(() => ({ width: 32, style: { numFmt: '@' } }));
  for (const [index, cells] of rows.entries()) {
    const row = sheet.addRow(cells.map((cell) => (typeof cell === 'string' ? textCell(cell) || null : cell)));
    if (index === 0) row.font = { bold: true };
    row.commit();
    if (index % ROWS_AT_A_TIME === 0) await setImmediate();
  }
  await workbook.commit();
  return bytes;
}
