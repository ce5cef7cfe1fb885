import { Decimal } from 'decimal.js';

const NUMBER = /^[+-]?(\d+(\.\d+)?|\.\d+)$/;
const DATE = /^\d{4}-\d{2}-\d{2}$/;
const INSTANT =
  /^(\d{4}-\d{2}-\d{2})(?:[T ](\d{2}:\d{2}(?::\d{2}(?:\.\d+)?)?)(?:Z|([+-]\d{2})(?::?(\d{2}))?)?)?$/i;
const GUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

export function isGuid(text: string): boolean {
  return GUID.test(text);
}

export function isNumber(text: string): boolean {
  return NUMBER.test(text);
}

/** A day that the calendar has, as YYYY-MM-DD. */
export function isDate(text: string): boolean {
  if (!DATE.test(text) || text < '0001') return false;
  // A day past the end of its month is read as one of the next month.
  return new Date(text).getUTCDate() === Number(text.slice(8));
}

/** An ISO 8601 date or date and time, as a UTC timestamp. With no offset it is taken as UTC. */
export function toInstant(text: string): string | undefined {
  const [, date, time = '00:00', hours = '+00', minutes = '00'] = INSTANT.exec(text) ?? [];
  if (date === undefined || !isDate(date)) return undefined;
  const instant = new Date(`${date}T${time}${hours}:${minutes}`);
  const year = instant.getUTCFullYear();
  return year >= 1 && year <= 9999 ? instant.toISOString() : undefined;
}

/** Compares two decimal numbers exactly, also past the 15 digits that a double holds. */
export function compareNumbers(a: string, b: string): number {
  return Number(a) - Number(b) || (a === b ? 0 : new Decimal(a).comparedTo(b));
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The choices in a multi-select value. */
export function choicesOf(value: string): string[] {
  return value.split('|');
}
