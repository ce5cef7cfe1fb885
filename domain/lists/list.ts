import type { NewEvent } from '../events.ts';
import { limits } from '../limits.ts';
import { invalid } from '../refusal.ts';
import { counted, quote } from '../wording.ts';

export const listFormats = [
  'OFAC CSV',
  'UN XML',
  'UK table',
  'EU XML',
  'US CSL',
  'Australia table',
  'Canada XML',
  'Switzerland XML',
  'FollowTheMoney',
  'OpenSanctions CSV',
  'Own table',
] as const;
export type ListFormat = (typeof listFormats)[number];

export interface ListFile {
  name: string;
  size: number;
  sha256: string;
}

export interface Counts {
  entries: number;
  added: number;
  changed: number;
  removed: number;
}

export interface Version extends Counts {
  version: number;
  format: ListFormat;
  files: ListFile[];
  importedAt: string;
}

export interface ListSource {
  urls: string[];
  everyHours: number;
}

/** A source as the API and the audit trail show it, with the category of its list. */
export interface ShownSource extends ListSource {
  category?: string;
}

/** The entries of a list on which a confirmed match restricts a client. */
export const restrictingEntries = ['Sanctions', 'All', 'None'] as const;
export type RestrictingEntries = (typeof restrictingEntries)[number];

/** How a list's row stores each choice. */
export const storedRestricts = { Sanctions: null, All: true, None: false } as const;

export function restrictingEntriesOf({ restricts }: { restricts: boolean | null }): RestrictingEntries {
  if (restricts === null) return 'Sanctions';
  return restricts ? 'All' : 'None';
}

const DEFAULT_HOURS = 6;

export function refreshHoursOf(list: { source: ListSource | null; lastEveryHours: number | null }): number {
  return list.source?.everyHours ?? list.lastEveryHours ?? DEFAULT_HOURS;
}

export function shownSourceOf(list: {
  source: ListSource | null;
  category: string | null;
}): ShownSource | null {
  return list.source && { ...list.source, category: list.category ?? undefined };
}

export function requireListName(name: string): void {
  if (/^[\p{L}\p{N}][\p{L}\p{N} ._-]{0,99}(?<! )$/u.test(name)) return;
  const cause = `${quote(name)} cannot name a list. Use up to 100 letters, digits, spaces, dots and dashes.`;
  throw invalid('name', 'INVALID_VALUE', cause, name);
}

export function listEvent(
  what:
    | 'listimported'
    | 'listrefused'
    | 'listsourcechanged'
    | 'listcategorychanged'
    | 'liststaleagechanged'
    | 'listrestrictschanged'
    | 'listdeleted',
  { id, name, version }: { id: string; name: string; version: number | null },
  details?: NewEvent['details'],
): NewEvent {
  return {
    type: `screening:${what}`,
    resourceType: 'List',
    resourceId: id,
    details: { list: name, version, ...details },
  };
}

/** How much of a list a file holds. */
export interface Extent {
  entries: number;
  names: number;
}

/** A process holds the indexes of all of a tenant's lists in memory at once. */
export function requireWithinListLimits(lists: readonly Extent[]): void {
  const names = lists.reduce((sum, list) => sum + list.names, 0);
  if (names <= limits.listNames) return;
  const cause = `the lists would hold ${counted(names, 'name')} together, and the limit is ${limits.listNames.toLocaleString('en')}.`;
  throw invalid('file', 'TOO_LARGE', cause);
}

const LEAST_SHARE = 0.8;
/** A short list may lose this many without a question, if half of it stays. */
const FEW = 5;

/** Names count too: OFAC's primary file without its aliases has every entry. */
export function requireNotShrunken(before: Extent, after: Extent): void {
  for (const what of ['entries', 'names'] as const) {
    const [had, has] = [before[what], after[what]];
    if (has >= had * LEAST_SHARE || (had - has <= FEW && has >= had / 2)) continue;
    const cause =
      `the number of ${what} would fall from ${had.toLocaleString('en')} to ${has.toLocaleString('en')}, ` +
      'so a part may be missing. If the list did shrink, import it with "force".';
    throw invalid('file', 'SHRUNKEN', cause);
  }
}
