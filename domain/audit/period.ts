import { invalid } from '../refusal.ts';
import { isDate, toInstant } from '../scalars.ts';
import { quote } from '../wording.ts';

/** The instant at which a period begins or ends. A bare date stands for all of that day in UTC. */
export function boundOf(field: string, text: string, edge: 'start' | 'end'): string {
  const instant = toInstant(edge === 'end' && isDate(text) ? `${text}T23:59:59.999Z` : text);
  if (instant !== undefined) return instant;
  const plus = / \d\d(:?\d\d)?$/.test(text) ? ' In an address, write + as %2B.' : '';
  const cause = `must be a date such as 2026-03-31, or an ISO 8601 date and time, not ${quote(text)}.${plus}`;
  throw invalid(field, 'INVALID_VALUE', cause, text);
}
