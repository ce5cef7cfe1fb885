import { isDate } from '../scalars.ts';
import type { BirthRange } from './entry.ts';

export const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
export const CIRCA_YEARS = 1;

const pad = (number: number): string => String(number).padStart(2, '0');

/** A month or a day of 0 is not known. Nothing for a date that does not exist. */
export function bornOn(year: number, month = 0, day = 0): BirthRange[] {
  if (!(year >= 1800 && year <= 2200)) return [];
  if (month === 0) return [{ from: `${year}-01-01`, to: `${year}-12-31` }];
  const from = `${year}-${pad(month)}-${pad(day || 1)}`;
  if (!isDate(from)) return [];
  return [{ from, to: day ? from : new Date(Date.UTC(year, month, 0)).toISOString().slice(0, 10) }];
}

export function bornBetween(first: number, last: number): BirthRange[] {
  const [[start], [end]] = [bornOn(Math.min(first, last)), bornOn(Math.max(first, last))];
  return start && end ? [{ from: start.from, to: end.to }] : [];
}

export function bornAround(year: number): BirthRange[] {
  return bornBetween(year - CIRCA_YEARS, year + CIRCA_YEARS);
}

/** Every reading of a written date: `03/04/1980` has two, and text that is no date has none. */
export function readBirth(written: string): BirthRange[] {
  const text = written.trim().replace(/[T ]\d\d?:\d\d.*$/, '');
  const numbers = (text.match(/\d+/g) ?? []).map(Number);
  const [a = 0, b = 0, c = 0] = numbers;
  if (/^\d{4} ?(-|–|to) ?\d{4}$/.test(text)) return bornBetween(a, b);
  if (/^(circa|ca?\.?|about|approx\w*\.?) ?\d{4}$/i.test(text)) return bornAround(a);
  if (/^\d{4}([-/.]\d\d?){0,2}$/.test(text)) return bornOn(a, b, c);
  if (/^\d{8}$/.test(text)) return bornOn(Math.floor(a / 10_000), Math.floor(a / 100) % 100, a % 100);
  if (/^\d\d?[-/.]\d{4}$/.test(text)) return bornOn(b, a);
  if (/^(\d\d?[-/.] ?){2}\d{4}$/.test(text))
    return [...bornOn(c, b, a), ...(a === b || a === 0 || b === 0 ? [] : bornOn(c, a, b))];
  const month = MONTHS.findIndex((name) => new RegExp(`\\b${name}`, 'i').test(text)) + 1;
  if (month === 0 || numbers.length > 2) return [];
  return bornOn(Math.max(a, b), month, Math.min(a, b));
}

/** As short as it can be said: `1980`, `1980-06`, `1980-06-30` or `1978 to 1982`. */
export function birthText({ from, to }: BirthRange): string {
  if (from === to) return from;
  if (from.endsWith('-01-01') && to.endsWith('-12-31'))
    return [...new Set([from.slice(0, 4), to.slice(0, 4)])].join(' to ');
  const [month] = bornOn(Number(from.slice(0, 4)), Number(from.slice(5, 7)));
  return month?.from === from && month.to === to ? from.slice(0, 7) : `${from} to ${to}`;
}
