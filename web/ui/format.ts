const LOCALE = 'en-GB';
const day = { day: 'numeric', month: 'short', year: 'numeric' } as const;
const calendarDays = new Intl.DateTimeFormat(LOCALE, { ...day, timeZone: 'UTC' });
const instants = new Intl.DateTimeFormat(LOCALE, { ...day, hour: '2-digit', minute: '2-digit' });
const distances = new Intl.RelativeTimeFormat(LOCALE);

/** Fen-X writes a time that has not come as the first day of the year 1. */
export function isRealInstant(instant: string | null | undefined): instant is string {
  return Boolean(instant) && !instant?.startsWith('0001-');
}

/**
 * The day as YYYY-MM-DD. A calendar date is the same day everywhere, and the API gives one back as midnight UTC.
 * Any other instant falls on the reader's day.
 */
export function dayOf(text: string): string {
  const instant = new Date(text);
  const offsetMs = instant.getTime() % 86_400_000 === 0 ? 0 : instant.getTimezoneOffset() * 60_000;
  return new Date(instant.getTime() - offsetMs).toISOString().replace(/T.*/, '');
}

/** Text that is not a date stays as it is. */
export function formatDate(text: string): string {
  if (!/^\d{4}-\d\d-\d\d/.test(text) || Number.isNaN(Date.parse(text))) return text;
  return calendarDays.format(new Date(dayOf(text)));
}

export function formatInstant(instant: string): string {
  return instants.format(new Date(instant));
}

/** "in 3 days", "2 hours ago". */
export function fromNow(instant: string): string {
  const minutes = (Date.parse(instant) - Date.now()) / 60_000;
  const size = Math.abs(minutes);
  if (size < 1) return minutes > 0 ? 'in a moment' : 'just now';
  if (size < 60) return distances.format(Math.round(minutes), 'minute');
  if (size < 36 * 60) return distances.format(Math.round(minutes / 60), 'hour');
  if (size < 90 * 1440) return distances.format(Math.round(minutes / 1440), 'day');
  return distances.format(Math.round(minutes / (30.44 * 1440)), 'month');
}

export function formatNumber(amount: number): string {
  return amount.toLocaleString(LOCALE, { maximumFractionDigits: 2 });
}

/** For a stored number, which is text of any precision. One of four digits may be a year. */
export function groupDigits(number: string): string {
  return number.replace(/(?<=^-?)\d{5,}/, (whole) => BigInt(whole).toLocaleString(LOCALE));
}

export function formatBytes(bytes: number): string {
  if (bytes < 1_000) return counted(bytes, 'byte');
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}

/** `OnboardingInProgress` and `dateOfBirth` as words: "Onboarding in progress", "Date of birth". */
export function inWords(identifier: string): string {
  const words = identifier
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/[_:@]+/g, ' ')
    .trim();
  return words.charAt(0).toUpperCase() + words.slice(1).replace(/\b[A-Z](?=[a-z])/g, (c) => c.toLowerCase());
}
