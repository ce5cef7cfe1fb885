import { assumptionOf, dateReadings } from '../import/dates.ts';
import { bornAround, bornOn, MONTHS, readBirth } from './births.ts';
import type { BirthRange } from './entry.ts';

const LONGEST = 2_000;
const OLDEST_YEARS = 110;
const ROUGHLY = /^(circa|ca?\b\.?|about|around|approx[a-z]*\.?|~):? ?/i;
const MONTH = new RegExp(`\\b(${MONTHS.join('|')})[a-z]*`, 'gi');
/** The comma of `June 30, 1980` parts no two dates. */
const COMMA_BEFORE_YEAR = new RegExp(`(${MONTH.source}\\.?( \\d\\d?(st|nd|rd|th)?)?), ?(?=\\d{4}\\b)`, 'gi');

export interface BirthOptions {
  /** As YYYY-MM-DD. A year of two digits is not after it. */
  today: string;
  /** The publisher writes the day first, so `03/04/1980` has one reading. */
  dayFirst?: boolean;
}

function yearOf(day: string): number {
  return Number(day.slice(0, 4));
}

/** The days that a client import would take the text for. In 2027, the year `25` may be 2025 or 1925. */
function daysOf(text: string, today: string): [year: number, month: number, day: number][] {
  return dateReadings(text, today).flatMap(([, date]) => {
    const [year = 0, month = 0, day = 0] = date.split('-').map(Number);
    const mayBeEarlier = assumptionOf(text) === 'century' && yearOf(today) - year + 100 <= OLDEST_YEARS;
    return (mayBeEarlier ? [year, year - 100] : [year]).map((each): [number, number, number] => [
      each,
      month,
      day,
    ]);
  });
}

function readOne(text: string, { today, dayFirst }: BirthOptions): BirthRange[] {
  // Reading "March/April 1960" or "before May 1960" as one month would rule out the others.
  if ((text.match(MONTH) ?? []).length > 1 || /\b(before|after|since|until)\b/i.test(text)) return [];
  const plain = readBirth(text);
  if (plain.length > 0) return dayFirst ? plain.slice(0, 1) : plain;
  // In "Sep-12", the number may be a day.
  if (/^\p{L}+\.?[ -](\d{4}|3[2-9]|[4-9]\d)$/u.test(text))
    return daysOf(`1 ${text}`, today).flatMap(([year, month]) => bornOn(year, month));
  return daysOf(text, today).flatMap((day) => bornOn(...day));
}

function readSpan(text: string, options: BirthOptions): BirthRange[] {
  const [first = '', last, more] = text.split(/ (?:to|-|–) /i);
  if (last === undefined || more !== undefined) return readOne(text, options);
  const ends = [first, last].map((end) => readOne(end, options));
  if (ends.some((readings) => readings.length === 0)) return [];
  const days = ends
    .flat()
    .flatMap(({ from, to }) => [from, to])
    .sort();
  return [{ from: days[0] ?? '', to: days.at(-1) ?? '' }];
}

/** The dates of a cell, each as it is written. */
export function datesIn(cell: string, today: string): string[] {
  return cell
    .split(/[;|\n]/)
    .map((part) => part.replace(/\s+/g, ' ').trim())
    .flatMap((part) =>
      dateReadings(part, today).length > 0
        ? part
        : part
            .replace(/\b(?:between|from) (.+?) (?:and|to) /gi, '$1 to ')
            .replace(COMMA_BEFORE_YEAR, '$1 ')
            .split(/,| or | and |(?<=\d{4}) (?=(?:\d\d?[/.]){0,2}\d{4}\b)/i),
    )
    .map((part) => part.trim())
    .filter(Boolean);
}

/**
 * Every date of birth that a cell may mean. Undefined if a part of it is no date, since the other parts alone
 * would count against a client who was born on that one.
 */
export function readBirths(cell: string, options: BirthOptions): BirthRange[] | undefined {
  if (cell.length > LONGEST) return undefined;
  // Most cells of a large list hold one such date.
  const plain = /^\d{4}(-\d\d){0,2}$/.test(cell) ? readBirth(cell) : [];
  if (plain.length > 0) return plain;
  const births: BirthRange[] = [];
  // In "Approximately 1999, 2003", the word covers both years.
  let isRough = false;
  for (const written of datesIn(cell, options.today)) {
    isRough ||= ROUGHLY.test(written);
    const readings = readSpan(written.replace(ROUGHLY, ''), options);
    if (readings.length === 0) return undefined;
    for (const { from, to } of readings) {
      const [[start], [end]] = isRough ? [bornAround(yearOf(from)), bornAround(yearOf(to))] : [[], []];
      births.push({ from: start?.from ?? from, to: end?.to ?? to });
    }
  }
  return births;
}

/** What a reader finds in an entry's cells of dates: the dates or, if one cannot be read, a remark with them all. */
export function birthsOrRemark(
  cells: readonly string[],
  options: BirthOptions,
): { births: BirthRange[]; remark?: string } {
  const read = cells.map((cell) => readBirths(cell, options));
  return read.includes(undefined)
    ? { births: [], remark: `Born: ${cells.join('; ')}` }
    : { births: read.flatMap((births) => births ?? []) };
}
