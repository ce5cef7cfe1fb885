import { bareWorkbook, cellsOf, inlineRow, read, workbook } from './support.ts';

test.each([
  [7, '00000', '00007'],
  [123456789, '000\\-00\\-0000', '123-45-6789'],
  [0.1 + 0.2, undefined, '0.3'],
  [353_861_234_567, undefined, '353861234567'],
  [-1234.5, '#,##0.00 "€";[Red]-#,##0.00', '-1234.50'],
  [0.255, '0.0%', '25.5%'],
  [new Date('2024-02-01Z'), 'dd/mm/yyyy', '2024-02-01'],
  [new Date('2024-02-01Z'), undefined, '2024-02-01'],
  [new Date('2024-02-01T09:30Z'), 'm/d/yy h:mm', '2024-02-01 09:30'],
  [0.75, 'h:mm', '18:00'],
  [true, undefined, 'TRUE'],
  ['007', '@', '007'],
  [{ formula: '1+1', result: 2 }, undefined, '2'],
  [{ formula: 'UPPER("a")', result: 'A' }, undefined, 'A'],
  [{ richText: [{ text: 'Bold ', font: { bold: true } }, { text: 'move' }] }, undefined, 'Bold move'],
  [{ text: 'Site', hyperlink: 'https://example.com' }, undefined, 'Site'],
])('%j in the format %s reads as %s', async (value, numFmt, text) => {
  const file = await workbook({ S: [['Name'], [value]] }, (book) => {
    if (numFmt) book.getWorksheet('S').getCell('A2').numFmt = numFmt;
  });
  expect(await cellsOf(file)).toEqual([[text]]);
});

test('dates that count from 1904 are the same dates', async () => {
  const file = await workbook({ S: [['Name'], [1]] }, (book) => {
    book.properties.date1904 = true;
    book.getWorksheet('S').getCell('A2').numFmt = 'd-mmm-yy';
  });
  expect(await cellsOf(file)).toEqual([['1904-01-02']]);
});

test('the table is found under a merged title, away from the corner, on its own sheet', async () => {
  const sheets = {
    Notes: [['Read me']],
    Old: [['Name'], ['x']],
    Data: [['Report'], [], [null, 'name', 'CODE'], [], [null, 'a', 1]],
  };
  const file = await workbook(sheets, (book) => {
    book.getWorksheet('Data').mergeCells('A1:C1');
    book.getWorksheet('Old').state = 'hidden';
  });
  const { rows, warnings } = await read(file);
  expect(rows).toEqual([{ line: 5, cells: ['a', '1'] }]);
  expect(warnings.map(({ code }) => code)).toEqual(['SHEETS_SKIPPED', 'TITLE_SKIPPED']);
});

test('of two sheets that fit, one must be named', async () => {
  const file = await workbook({ A: [['Name'], ['a']], B: [['Name'], ['b']] });
  await expect(read(file)).rejects.toThrow(/sheets "A", "B".*parameter "sheet"/);
  expect(await cellsOf(file, { sheet: 'b' })).toEqual([['b']]);
  await expect(read(file, { sheet: 'C' })).rejects.toThrow(/no sheet "C", only "A", "B"/);
});

test('inline text is read, and a range over the whole sheet costs nothing', async () => {
  const sheet = `${inlineRow('Name')}${inlineRow('a &amp; b')}<x:mergeCell ref="B1:XFD1048576"/>`;
  expect(await cellsOf(bareWorkbook(sheet))).toEqual([['a & b']]);
});

test.each([
  [
    'an error',
    () => workbook({ S: [['Name'], [{ error: '#N/A' }]] }),
    /line 2, column A shows the error #N\/A/,
  ],
  ['a formula without a result', () => workbook({ S: [['Name'], [{ formula: 'B1' }]] }), /never calculated/],
  ['half a file', async () => (await workbook({ S: [['Name']] })).subarray(0, 2_000), /damaged.*cut short/],
  ['broken XML', () => bareWorkbook('<x:row>'), /not well-formed/],
  ['an entity of its own', () => bareWorkbook(inlineRow('&big;')), /not well-formed/],
  ['NUL', () => bareWorkbook(inlineRow('a_x0000_')), /U\+0000/],
  ['a zip bomb', () => bareWorkbook('', 2 ** 31), /more than 134,217,728 unpacked bytes/],
  [
    'a zip bomb that hides its size',
    () => bareWorkbook(' '.repeat(20_000_000), 100),
    /does not unpack as declared/,
  ],
])('%s is refused with its cause', async (_name, make, cause) => {
  await expect(read(await make())).rejects.toThrow(cause);
});
