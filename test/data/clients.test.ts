import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import ExcelJS from 'exceljs';
import iconv from 'iconv-lite';
import { newTenant } from '../support/client.ts';
import { clientsOf, importBook } from '../support/imports.ts';
import { publicFile } from './public-data.ts';

type Rows = string[][];

function withDates(rows: Rows, spell: (year: string, month: string, day: string) => any) {
  return rows.map((cells) =>
    cells.map((cell) => {
      const [, year, month = '', day = ''] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(cell) ?? [];
      return year ? spell(year, month, day) : cell;
    }),
  );
}

async function workbook(rows: Rows) {
  const book = new ExcelJS.Workbook();
  book
    .addWorksheet('Clients')
    .addRows([['Client book'], [], ...withDates(rows, (...parts) => new Date(parts.join('-')))]);
  return Buffer.from(await book.xlsx.writeBuffer());
}

const monthName = (month: string) => new Date(`2001-${month}-15`).toLocaleString('en', { month: 'short' });

const resaved: Record<string, (rows: Rows) => Buffer | string | Promise<Buffer>> = {
  'Windows-1252, semicolons and 13.10.1958': (rows) =>
    iconv.encode(
      stringify(
        withDates(rows, (y, m, d) => `${d}.${m}.${y}`),
        { delimiter: ';', record_delimiter: 'windows' },
      ),
      'windows-1252',
    ),
  'UTF-16, tabs and 10/13/1958': (rows) =>
    iconv.encode(
      stringify(
        withDates(rows, (y, m, d) => `${+m}/${+d}/${y}`),
        { delimiter: '\t' },
      ),
      'utf-16',
    ),
  'title rows, loose accents and 13-Oct-58': (rows) =>
    stringify(
      [
        ['Client book'],
        ['As of June'],
        [],
        ...withDates(rows, (y, m, d) => `${d}-${monthName(m)}-${y.slice(2)}`),
      ],
      { bom: true },
    ).normalize('NFD'),
  'a workbook with date cells': workbook,
};

test.each([
  ['legislators-current.csv', 'type=Individual&map=birthday=dateOfBirth', 537, 537],
  [
    'legislators-current.csv',
    'type=Individual&map=birthday=dateOfBirth&map=bioguide_id=alternateId',
    537,
    537,
  ],
  ['nasdaq-listed-symbols.csv', 'type=Company&map=Company Name=legalEntityName', 5_569, undefined],
  [
    'nasdaq-listed-symbols.csv',
    'type=Company&map=Company Name=legalEntityName&map=Symbol=alternateId',
    5_569,
    5_569,
  ],
])('%s imports with %s, and each re-saved form is the same book', async (name, query, rows, clients) => {
  const bytes = readFileSync(publicFile(`clients/${name}`));
  const table: Rows = parse(bytes);
  const created =
    clients ??
    new Set(table.slice(1, rows + 1).map(([, company]) => company!.trim().toLowerCase().replace(/\s+/g, ' ')))
      .size;
  const repeated = rows - created || undefined;

  const api = await newTenant();
  expect((await importBook(api, bytes, query)).counts).toEqual({ created, repeated });
  const stored = await clientsOf(api);
  expect(stored).toHaveLength(created);
  if (query.includes('Individual')) {
    const people = stored.map(({ properties: p }) => [p.lastName, p.firstName, p.dateOfBirth].join());
    expect(people.sort()).toEqual(
      table
        .slice(1)
        .map((cells) => [cells[0], cells[1], cells[6]].join())
        .sort(),
    );
  }
  for (const [form, save] of Object.entries(resaved)) {
    const { counts } = await importBook(api, await save(table), query);
    expect({ form, counts }).toEqual({ form, counts: { unchanged: created, repeated } });
  }
});
