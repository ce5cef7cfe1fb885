import { readChoice, readChoices } from '../../../domain/import/choices.ts';
import { dateReadings, readDate } from '../../../domain/import/dates.ts';
import { numberReadings } from '../../../domain/import/numbers.ts';
import { rowReader } from '../../../domain/import/row.ts';

const TODAY = '2026-06-15';
const distinct = (readings: [string, string][]) => [...new Set(readings.map(([, value]) => value))];

test.each([
  ...[
    '1958-10-13',
    '1958/10/13',
    '19581013',
    '13/10/1958',
    '10/13/1958',
    '13.10.1958',
    '13. 10. 1958',
    '10/13/58',
  ],
  ...[
    '13-Oct-58',
    '13OCT1958',
    'Monday, October 13th, 1958',
    '13. Oktober 1958',
    '13 de octubre de 1958',
    '21471',
  ],
  ...['1958-10-13 00:00:00', '1958-10-13T00:00:00.000Z', '10/13/1958 3:04 PM', '1958年10月13日'],
])('%s is one day', (text) => {
  expect(distinct(dateReadings(text, TODAY))).toEqual(['1958-10-13']);
});

test.each([
  '1958',
  '31/02/2001',
  '13/13/2001',
  'Oct 1958',
  '00/00/1980',
  '1958-10-12T23:00:00Z',
  '1/2/345',
  'n/a',
])('%s is no day', (text) => {
  expect(dateReadings(text, TODAY)).toEqual([]);
});

test('an order that is given is kept to, and a short year is never past the latest day', () => {
  expect(distinct(dateReadings('01/02/03', TODAY))).toEqual(['2003-02-01', '2003-01-02', '2001-02-03']);
  expect(readDate('10/13/1958', 'DMY', TODAY)).toBeUndefined();
  expect(['15/6/26', '16/6/26'].map((text) => readDate(text, 'DMY', TODAY))).toEqual([
    '2026-06-15',
    '1926-06-16',
  ]);
});

test.each<[string, ...string[]]>([
  ['1,234.50', '1234.5'],
  ['1.234,50 €', '1234.5'],
  ['EUR 1\u202f234,5', '1234.5'],
  ["1'234.5", '1234.5'],
  ['12,34,567', '1234567'],
  ['($12.00)', '-12'],
  ['−12', '-12'],
  ['12-', '-12'],
  ['１２．５', '12.5'],
  ['1.2E+3', '1200'],
  ['0,125', '0.125'],
  ['12345678901234567890123.01', '12345678901234567890123.01'],
  ['1,234', '1234', '1.234'],
  ['12%'],
  ['12 MIO'],
  ['1,2,3'],
  ['-'],
  ['1e999'],
])('the number %s', (text, ...readings) => {
  expect(distinct(numberReadings(text))).toEqual(readings);
});

describe('choices', () => {
  const values = [
    'Ireland',
    'Namibia',
    'Korea, Republic of',
    'Democratic Republic of the Congo',
    'United States',
  ];
  const countries = [{ name: 'Country', values }];

  test('a country is found by name or code, and an unclear one is left for policy to refuse', () => {
    const read = (text: string) => readChoice(countries, text);
    expect(['IRELAND', 'irl', 'NA', 'South Korea', 'U.S.A.'].map(read)).toEqual(
      [0, 0, 1, 2, 4].map((at) => values[at]),
    );
    for (const text of ['Congo', 'N/A', 'IE 2', 'France']) expect(read(text)).toBe(text);
  });

  test('another lookup has no countries', () => {
    const read = (text: string) => readChoice([{ name: 'Yes or No', values: ['Yes', 'No'] }], text);
    expect(['TRUE', 'n', 'Norway'].map(read)).toEqual(['Yes', 'No', 'Norway']);
  });

  test('several are split, but never inside a value', () => {
    expect(readChoices(countries, 'Korea, Republic of; IE, us|Ireland')).toBe(
      'Korea, Republic of|Ireland|United States',
    );
  });
});

test.each([
  ['1.23457E+11', /spreadsheet has dropped/],
  ['\x1b[32mA1', /control character/],
])('the text %j is a fault', (text, cause) => {
  const read = rowReader([{ place: 0, datakey: 'alternateId' }], [], {} as any);
  expect(read({ line: 2, cells: [text] }).faults).toMatchObject([{ message: expect.stringMatching(cause) }]);
});
