import fc from 'fast-check';
import { compareNumbers, isDate, isGuid, isNumber, toInstant } from '../../domain/scalars.ts';
import { check } from './support/property.ts';

const guid = '0a1b2c3d-0000-4000-8000-00000000000f';

test.each([
  [
    'isNumber',
    isNumber,
    ['0', '-1', '+1.50', '.5', '007'],
    ['', ' 1', '1\n', '1.', '-', '1e3', '1,000', '0x1', 'NaN', '٣'],
  ],
  [
    'isDate',
    isDate,
    ['2024-02-29', '2000-02-29', '0001-01-01', '9999-12-31'],
    ['2023-02-29', '1900-02-29', '2024-04-31', '2024-13-01', '2024-1-1', '0000-01-01', '2024-01-01T00:00'],
  ],
  [
    'isGuid',
    isGuid,
    [guid, guid.toUpperCase()],
    ['', `{${guid}}`, `${guid}\n`, guid.replaceAll('-', ''), guid.replace('f', 'g')],
  ],
])('%s', (_name, accepts, good, bad) => {
  expect([...good, ...bad].filter(accepts)).toEqual(good);
});

test.each([
  ['2030-06-01', '2030-06-01T00:00:00.000Z'],
  ['2030-06-01 09:30', '2030-06-01T09:30:00.000Z'],
  ['2030-06-01T09:30:15.1234567Z', '2030-06-01T09:30:15.123Z'],
  ['2030-06-01T00:30:00+01:00', '2030-05-31T23:30:00.000Z'],
  ['2030-06-01T09:30:00-0530', '2030-06-01T15:00:00.000Z'],
  ['2030-06-01 09:30:00+01', '2030-06-01T08:30:00.000Z'],
  ['2030-06-01t09:30:00z', '2030-06-01T09:30:00.000Z'],
  ['0001-01-01T00:00:00', '0001-01-01T00:00:00.000Z'],
  ['9999-12-31T23:59:59.9999999', '9999-12-31T23:59:59.999Z'],
  ['9999-12-31T23:00:00-05:00', undefined],
  ['2030-02-30T00:00:00Z', undefined],
  ['2030-06-01T25:00', undefined],
  ['2030-06-01T09:30+25:00', undefined],
  ['1 June 2030', undefined],
])('the instant %s is %s', (text, expected) => {
  expect(toInstant(text)).toBe(expected);
});

describe('compareNumbers', () => {
  const order = (a, b) => Math.sign(compareNumbers(a, b)) || 0;

  test.each([
    ['9', '10', -1],
    ['-0', '+0.0', 0],
    ['.5', '0.50', 0],
    ['9'.repeat(400), `${'9'.repeat(399)}8`, 1],
    [`0.${'0'.repeat(400)}1`, '0', 1],
  ])('orders case %#', (a, b, expected) => {
    expect(order(a, b)).toBe(expected);
  });

  test('tells close neighbours apart at any size', () => {
    const decimal = (n) =>
      `${n < 0n ? '-' : ''}${String(n < 0n ? -n : n)
        .padStart(11, '0')
        .replace(/\d{10}$/, '.$&')}`;
    check(
      fc.property(fc.bigInt(-(10n ** 40n), 10n ** 40n), fc.integer({ min: -2, max: 2 }), (n, step) => {
        expect(order(decimal(n + BigInt(step)), decimal(n))).toBe(Math.sign(step));
      }),
    );
  });
});
