import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { cellsOf, read, zip } from './support.ts';

const clean = 'Name,Code\nCôte d’Ivoire,007\n"Korea, Republic of",KR\n"Two\nlines",\n';
const expected = [
  ['Côte d’Ivoire', '007'],
  ['Korea, Republic of', 'KR'],
  ['Two\nlines', ''],
];
const separated = (by) => clean.replace(/,(?! )/g, by);

test.each([
  ['nothing unusual', clean],
  ['a byte-order mark', `\ufeff${clean}`],
  ...['utf-16le', 'utf-16be', 'utf-32le'].map((name) => [
    `marked ${name}`,
    iconv.encode(clean, name, { addBOM: true }),
  ]),
  ...['utf-16le', 'utf-16be', 'windows-1252'].map((name) => [name, iconv.encode(clean, name)]),
  ['semicolons', separated(';')],
  ['tabs', separated('\t')],
  ['a sep= line', `sep=^\r\n${separated('^')}`],
  ['CRLF', clean.replaceAll('\n', '\r\n')],
  ['CR', clean.replaceAll('\n', '\r')],
  ['titles', `Countries; all of them, by name\nName\n\n${clean}`],
  ['blank rows', `\n,\n${clean.replace('007\n', '007\n\n , \n')}${',\n'.repeat(1_000_000)}`],
  ['empty last columns', clean.replace(/(?<!Two)\n/g, ',,\n')],
  ['an empty first column', `,${clean.replace(/(?<!Two)\n/g, '\n,')}`],
  [
    'another header case, and padding',
    clean.replace('Name,Code', ' NAME , code ').replace('",KR', '" , KR '),
  ],
  ['a no-break space', clean.replace('Côte ', 'Côte\u00a0')],
  ['a Markdown fence', '```csv\n' + clean + '```\n'],
  ['zeros guarded for Excel', clean.replace('007', '="007"')],
])('a file with %s reads like the clean one', async (_name, file) => {
  expect(await cellsOf(file)).toEqual(expected);
});

test('rows keep the lines that an editor shows', async () => {
  const { rows, places, warnings } = await read('sep=;\r\nReport\r\nCode;Name\r\n1;"a\r\nb"\r\n\r\n2;c');
  expect(rows.map(({ line }) => line)).toEqual([4, 7]);
  expect([...places]).toEqual([
    ['name', 1],
    ['code', 0],
  ]);
  expect(warnings[0].message).toMatch(/header is on line 3.*"Report"/);
});

test('a last row that looks like a sum is kept, with a warning', async () => {
  const { rows, warnings } = await read('Name,Code\na,1\nTotal,1');
  expect([rows.length, warnings[0].code]).toEqual([2, 'TOTAL_ROW']);
});

describe('code pages', () => {
  test.each([
    ['windows-1252', ['São Tomé', 'Curaçao', 'Åland']],
    ['windows-1252', ['España']],
    ['windows-1252', ['Société Générale', 'Genève']],
    ['windows-1252', ['Müller', 'Straße', '€ 5']],
    ['windows-1252', ['Tromsø', 'Århus']],
    ['windows-1250', ['Łódź', 'Gdańsk']],
    ['windows-1250', ['Plzeň', 'České Budějovice']],
    ['windows-1250', ['Timişoara', 'Bacău']],
    ['windows-1251', ['Москва', 'Россия', 'Київ']],
    ['windows-1253', ['Αθήνα', 'Ελλάδα', 'Κύπρος']],
  ])('%s is recognised in %j, with a warning', async (page, names) => {
    const { rows, warnings } = await read(iconv.encode(`Name\n${names.join('\n')}`, page));
    expect(rows.map(({ cells }) => cells[0])).toEqual(names);
    expect(warnings[0].message).toContain(page);
  });

  test('what two code pages read equally well is refused, until one is named', async () => {
    const file = iconv.encode('Name\nx\nΑΘΗΝΑ', 'windows-1253');
    await expect(read(file)).rejects.toThrow(
      /Line 3 has "БИЗНБ" in windows-1251, but "ΑΘΗΝΑ" in windows-1253.*"encoding"/,
    );
    expect(await cellsOf(file, { encoding: 'cp1253' })).toEqual([['x'], ['ΑΘΗΝΑ']]);
  });

  test('Cyrillic UTF-16 needs no mark', async () => {
    expect(await cellsOf(iconv.encode('Name\nСоединённое Королевство\n', 'utf-16le'))).toEqual([
      ['Соединённое Королевство'],
    ]);
  });
});

describe('a list of one column', () => {
  const list = { allowBareList: true };

  test('keeps commas that are not quoted', async () => {
    expect(await cellsOf('Name\nKorea, Republic of\nPeru', list)).toEqual([['Korea, Republic of'], ['Peru']]);
  });

  test('needs no header, and says what it did with its first line', async () => {
    const { rows, warnings } = await read('Chile\nPeru', list);
    expect([rows.length, warnings[0].message]).toEqual([
      2,
      expect.stringContaining('"Chile" on line 1 was read as a value'),
    ]);
    expect(await cellsOf('Country\nPeru', { ...list, headerLine: 1 })).toEqual([['Peru']]);
  });

  test('never loses values to one that looks like a header', async () => {
    await expect(read('Age\nName\nHeight', list)).rejects.toThrow(/line 2 may be the header or a value/);
    expect(await cellsOf('Age\nName\nHeight', { ...list, headerLine: 0 })).toHaveLength(3);
  });

  test('whose every line has a comma is asked about', async () => {
    const file = 'Name\nDoe, Jo\nRoe, Al';
    await expect(read(file, list)).rejects.toThrow(/line 2, column B has "Jo" but no header/);
    expect(await cellsOf(file, { ...list, separator: 'none' })).toEqual([['Doe, Jo'], ['Roe, Al']]);
  });
});

test.each([
  ['nothing', ' \n,\n', /is empty/],
  ['NUL', 'Name\nab\0c\n', /line 2 has the character U\+0000/],
  [
    'two encodings',
    Buffer.concat([Buffer.from('Name\nCôte\n'), Buffer.from('Côte', 'latin1')]),
    /UTF-8 in part, but line 3/,
  ],
  ['Shift JIS', iconv.encode('Name\n東京都千代田区\nさいたま市', 'shift_jis'), /is not UTF-8.*"encoding"/],
  ['an open quote', 'Name,Code\na,1\n"b,2\nc,3', /line 3 has a quote that is not closed/],
  ['a quote that swallows lines', 'Name,Code\n"a,1\nb,2\n"c d",3', /line 2 has a quote that is not closed/],
  ['a mistyped header', 'Nane,Code\na,1', /no header with "Name".*Did you mean "Name"/],
  ['a header twice', 'Name,Code,code\na,1,2', /column C repeats the header "code" of column B/],
  ['a cell too many', 'Name,Code\nKorea, Republic of,KR', /line 2, column C has "KR" but no header/],
  ['too many columns', `Name,Code\n${'a,'.repeat(501)}`, /more than 500 columns/],
  ['too many rows', `Name\n${'a\n'.repeat(1_100_000)}`, /more than 250,000 rows/],
  ['too many cells', `Name,Code\n${','.repeat(5_000_001)}a`, /more than 5,000,000 cells/],
  ['a long cell', `Name\n${'a'.repeat(100_001)}`, /line 2, column A is longer than the limit/],
  ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\(\.xls\)/],
  ['an ODS file', zip({ 'content.xml': '<a/>' }), /\(\.ods\)/],
  ['a zipped CSV file', zip({ 'a.csv': clean }), /ZIP archive/],
  ['gzip', gzipSync(clean), /compressed archive/],
  ['a PDF', '%PDF-1.7', /PDF document/],
  ['a web page', '<html><table>', /HTML or XML/],
])('%s is refused with its cause', async (_name, file, cause) => {
  await expect(read(file)).rejects.toThrow(cause);
});

test('an encoding that is unknown, or does not fit, is refused', async () => {
  for (const encoding of ['klingon', '__proto__', 'constructor', 'hex', '_internal']) {
    await expect(read(clean, { encoding })).rejects.toThrow(/not a known encoding/);
  }
  await expect(read(Buffer.from('Name\nCôte', 'latin1'), { encoding: 'utf-8' })).rejects.toThrow(
    /line 2 is not valid utf-8/,
  );
});
