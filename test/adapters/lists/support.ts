import { parse } from 'csv-parse/sync';
import ExcelJS from 'exceljs';
import { readList } from '../../../adapters/lists/read.ts';
import { birthText } from '../../../domain/lists/births.ts';

export const read = (...contents: (string | Buffer)[]) =>
  readList(contents.map((content, at) => ({ name: `file${at + 1}`, bytes: Buffer.from(content) })));

/** The entries, with names and births as short texts. */
export async function entriesOf(...contents: (string | Buffer)[]) {
  return (await read(...contents)).entries.map((entry) => ({
    ...entry,
    names: entry.names.map(({ name, kind }) => (kind === 'weak' ? `~${name}` : name)),
    births: entry.births?.map(birthText),
    ids: entry.ids?.map(({ type, value }) => `${type}: ${value}`),
  }));
}

export async function workbookOf(csv: string) {
  const workbook = new ExcelJS.Workbook();
  workbook.addWorksheet('List').addRows(parse(csv, { relax_column_count: true }));
  return Buffer.from(await workbook.xlsx.writeBuffer());
}
