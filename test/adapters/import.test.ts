import { readMappings } from '../../adapters/import/columns.ts';
import { unpack } from '../../adapters/import/pages.ts';
import { readBook } from '../../adapters/import/read-book.ts';
import type { ImportField } from '../../domain/import/fields.ts';

const fields = [
  ['legalEntityName', 'text', 'Legal Entity Name'],
  ['founded', 'date', 'Founded'],
  ['turnover', 'number', 'Turnover'],
  ['irishTax', 'text', 'Tax Number'],
  ['britishTax', 'text', 'Tax Number'],
  ['addresses', 'dataGroup', 'Addresses'],
].map(([datakey, type, label]) => ({
  datakey,
  type,
  labels: [label],
  lookupIds: [],
  latest: '2026-06-15',
})) as ImportField[];

async function read(text: string, map: string[] = [], more = {}) {
  const book = await readBook(Buffer.from(text), { fields, mappings: readMappings(map, fields), ...more });
  return { ...book, rows: book.pages.flatMap(({ packed }) => unpack(packed)) };
}

const column = (header: string, ...values: string[]) =>
  `legalEntityName;${header}\n${values.map((value) => `A;${value}`).join('\n')}`;

test('a mapping comes before a name, and a column that fits no one field is reported', async () => {
  const { columns, unmatched } = await read(
    'Firm,Legal Entity Name,Tax Number,Addresses,Founded,a=b\n1,2,3,4,5,6',
    ['firm=LEGALENTITYNAME', 'Founded=', 'a=b=irishTax', 'a=b=britishTax'],
  );
  expect(columns.map(({ place, datakey }) => `${place} ${datakey}`)).toEqual([
    '0 legalEntityName',
    '5 irishTax',
    '5 britishTax',
  ]);
  expect(unmatched).toEqual(['Legal Entity Name', 'Tax Number', 'Addresses']);
});

test('one value far down settles the spelling of its column', async () => {
  const dates = await read(column('founded', ...Array(700).fill('01/02/2003'), '02/25/2003'));
  expect([dates.columns[1]!.dateOrder, dates.rows.length, dates.rows.at(-1)!.line]).toEqual([
    'MDY',
    701,
    702,
  ]);
  expect((await read(column('turnover', '1.234', '7,5'))).columns[1]!.decimal).toBe('comma');
  expect((await read(column('founded', '01/01/2003'))).columns[1]!.dateOrder).toBeUndefined();
  expect((await read(column('founded', '01/02/2003'), [], { dateOrder: 'DMY' })).columns[1]!.dateOrder).toBe(
    'DMY',
  );
});

test('a year of two digits and a count of days are told to the sender', async () => {
  const { warnings } = await read(column('founded', '13-Oct-58', '21471'));
  expect(warnings.map(({ message }) => message).join()).toMatch(
    /two digits.*line 2 is 1958-10-13.*count of days.*line 3 is 1958-10-13/,
  );
});

test.each<[string, RegExp, string[]?]>([
  [column('founded', '25/01/2003', '01/25/2003', '01/02/2003'), /"01\/02\/2003" on line 4 .*--date-order/],
  [column('turnover', '1,234', '12'), /can be 1234 or 1.234.*--decimal/],
  [`${column('founded', ...Array(80).fill(''))}\nA;;stray`, /line 82, column C has "stray" but no header/],
  ['Firm,Town\nA,B', /Line 1 has "Firm", "Town".*--map/],
  ['Firm,Founded\nA,', /no column for legalEntityName.*--map/],
  ['Firm,Founded\nA,', /no column "Frm". Did you mean "Firm"/, ['Frm=legalEntityName']],
  ['legalEntityName\n', /no row under it/],
])('case %# is refused', async (...[text, cause, map]) => {
  await expect(read(text, map)).rejects.toThrow(cause);
});

test('a footer and a repeated header are left out, and a client that looks like one is not', async () => {
  const names = async (...lines: string[]) =>
    (await read(['legalEntityName,turnover,Town', ...lines].join('\n'))).rows.map(({ cells }) => cells[0]);
  expect(
    await names('A', 'legalEntityName,turnover,Town', 'B', 'Total,12', 'Generated on 1 May 2026'),
  ).toEqual(['A', 'B']);
  expect(await names('A', 'Total,12,Paris')).toEqual(['A', 'Total']);
  expect(await names('A', 'Report Makers Ltd')).toEqual(['A', 'Report Makers Ltd']);
});
