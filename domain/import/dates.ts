import { isDate } from '../scalars.ts';

export const dateOrders = ['DMY', 'MDY', 'YMD'] as const;
export type DateOrder = (typeof dateOrders)[number];

const LONGEST = 60;
const TIME =
  /[T\s,]+(\d{1,2}:\d{2}(?::\d{2}(?:[.,]\d+)?)?)\s*([ap]m)?\s*(z|utc|gmt|[+-]\d{2}(?::?\d{2})?)?$/i;
const WEEKDAY = /^(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?\.?,?\s+/;
const SERIAL = /^\d{5}([.,]\d+)?$/;

function plain(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

const months = new Map([['mrz', 3]]);
for (const locale of ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt']) {
  for (const month of ['long', 'short'] as const) {
    const names = new Intl.DateTimeFormat(locale, { month, timeZone: 'UTC' });
    for (let at = 0; at < 12; at++)
      months.set(plain(names.format(Date.UTC(2001, at))).replace('.', ''), at + 1);
  }
}

/** Midnight in Dublin is 23:00 of the day before in UTC, so a time with a zone says the day only at midnight. */
function withoutTime(text: string): string {
  const [whole, time = '', , zone] = TIME.exec(text) ?? [];
  return whole === undefined || (zone && /[1-9]/.test(time)) ? text : text.slice(0, -whole.length);
}

function partsOf(text: string): string[] {
  return plain(withoutTime(text))
    .replace(WEEKDAY, '')
    .replace(/^(\d{4})(\d{2})(\d{2})$/, '$1-$2-$3')
    .replace(/(\d)(st|nd|rd|th|er)\b|\b(of|de)\b/g, '$1')
    .replace(/^(\d+)([a-z]+)(\d+)$/, '$1 $2 $3')
    .split(/[\s,./年月日\u2010-\u2015-]+/)
    .filter(Boolean);
}

function dateOf(year = '', month = '', day = '', latest: string): string | undefined {
  if (!/^(\d{2}|\d{4}) \d{1,2} \d{1,2}$/.test(`${year} ${month} ${day}`)) return undefined;
  const rest = `-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  const century = Number(latest.slice(0, 2));
  const whole =
    year.length === 4 ? year : `${`${century}${year}${rest}` > latest ? century - 1 : century}${year}`;
  return isDate(whole + rest) ? whole + rest : undefined;
}

/** The day that a text is in this order, as YYYY-MM-DD. A year of two digits is the last one up to `latest`. */
export function readDate(text: string, order: DateOrder, latest: string): string | undefined {
  if (text.length > LONGEST) return undefined;
  if (SERIAL.test(text)) return new Date(Date.UTC(1899, 11, 30 + parseInt(text))).toISOString().slice(0, 10);
  const parts = partsOf(text);
  if (parts.length !== 3) return undefined;
  const [a = '', b = '', c = ''] = parts;
  if (months.has(a)) return dateOf(c, String(months.get(a)), b, latest);
  const named = months.get(b)?.toString();
  if (a.length === 4 || (order === 'YMD' && c.length < 4)) return dateOf(a, named ?? b, c, latest);
  if (named !== undefined) return dateOf(c, named, a, latest);
  if (order === 'YMD') return undefined;
  return order === 'DMY' ? dateOf(c, b, a, latest) : dateOf(c, a, b, latest);
}

/** Every day that a text can be. Spreadsheets write 13-Oct-12 day first, so only `YMD` when asked reads it otherwise. */
export function dateReadings(text: string, latest: string): [DateOrder, string][] {
  if (isDate(text)) return dateOrders.map((order) => [order, text]);
  const dayFirst = text.length <= LONGEST && months.has(partsOf(text)[1] ?? '');
  return dateOrders.flatMap((order) => {
    const date = readDate(text, dayFirst ? 'DMY' : order, latest);
    return date === undefined ? [] : [[order, date] satisfies [DateOrder, string]];
  });
}

/** What reading this date takes for granted, which the sender is told. */
export function assumptionOf(text: string): 'serial' | 'century' | undefined {
  if (SERIAL.test(text)) return 'serial';
  return /\d{4}/.test(text) ? undefined : 'century';
}
