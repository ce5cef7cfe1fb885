import { parse } from 'csv-parse/sync';
import ExcelJS from 'exceljs';
import fc from 'fast-check';
import { writeXlsx } from '../../../adapters/tables/write-xlsx.ts';
import { writeCsv } from '../../../adapters/tables/write.ts';
import { cellsOf } from './support.ts';

const pieces = [
  ...'\'"=+-@,;|\t\r\n \u00a0\ufeff\x01\x1a\x85<&07aé😀',
  '\r\n',
  '_x000D_',
  '="1"',
  'Name',
  'sep=;',
];
const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 5 });

describe.each([
  ['CSV', writeCsv, 2_000],
  ['XLSX', writeXlsx, 150],
])('%s', (_name, write, runs) => {
  test.each([[['Name']], [['Name', 'Code']]])(
    'under the header %j, any text comes back exactly',
    async (header) => {
      const row = fc.tuple(...header.map(() => text)).filter((cells) => cells.some(Boolean));
      const property = fc.asyncProperty(fc.array(row, { maxLength: 6 }), async (rows) => {
        expect(await cellsOf(await write([header, ...rows]))).toEqual(rows);
      });
      await fc.assert(property, { seed: Number(process.env.FC_SEED ?? 1), numRuns: runs });
    },
  );
});

const formulas = ['=1+1', '+1', '-1', '@SUM(A1)', '\t=1', ' =1', 'a;=1'];

test('no CSV cell starts a formula, and numbers stay numbers', () => {
  const file = writeCsv([[...formulas, -1, null]]);
  expect(parse(file, { bom: true })).toEqual([
    ["'=1+1", "'+1", "'-1", "'@SUM(A1)", "'\t=1'", "' =1'", 'a;=1', '-1', ''],
  ]);
  expect(file.toString()).toContain('"a;=1"');
});

test('every XLSX cell is text', async () => {
  const book = await new ExcelJS.Workbook().xlsx.load((await writeXlsx([formulas])) as any);
  const row = book.worksheets[0].getRow(1);
  expect(formulas.map((_text, at) => row.getCell(at + 1).type)).toEqual(
    formulas.map(() => ExcelJS.ValueType.String),
  );
  expect(row.getCell(1).value).toBe('=1+1');
});
