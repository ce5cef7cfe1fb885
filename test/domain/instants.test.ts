import fc from 'fast-check';
import { DateTime } from 'luxon';
import { monthsAfter } from '../../domain/instants.ts';
import { check } from './support/property.ts';

test('months are added as luxon adds them, also at the ends of months', () => {
  expect(monthsAfter('2027-01-31T23:30:00.000Z', 13)).toBe('2028-02-29T23:30:00.000Z');
  const dates = fc.date({ min: new Date('2000-01-01'), max: new Date('2100-01-01'), noInvalidDate: true });
  check(
    fc.property(dates, fc.nat(1_200), (date, months) => {
      const expected = DateTime.fromJSDate(date, { zone: 'utc' }).plus({ months }).toJSDate();
      expect(monthsAfter(date.toISOString(), months)).toBe(expected.toISOString());
    }),
  );
});
