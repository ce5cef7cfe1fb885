import type { Fault } from '../refusal.ts';
import type { ListVersion } from '../screening/match-data.ts';
import { counted, quote } from '../wording.ts';
import type { ListSource } from './list.ts';

const HOUR_MS = 3_600_000;
/** For a list that has no source, and so no period of its own. */
const UPLOADED_STALE_HOURS = 7 * 24;
/** These warnings mean that a listed name may not be found. */
const OF_MISSING_NAMES = ['UNSEARCHED_NAMES', 'WRONG_ENCODING', 'NO_ALIASES'];

export const listProblemKinds = ['Not Loaded', 'Stale', 'Incomplete'] as const;

/** Why a search of a list may miss someone who is on it. */
export interface ListProblem {
  list: string;
  kind: (typeof listProblemKinds)[number];
  /** It follows the name of the list, as in `The list "eu" is stale`. */
  cause: string;
}

export type ListWarning = Pick<Fault, 'code' | 'message'>;

interface Freshness {
  source: ListSource | null;
  staleAfterHours: number | null;
  checkedAt: string | null;
}

export function staleHoursOf({ source, staleAfterHours }: Omit<Freshness, 'checkedAt'>): number {
  return staleAfterHours ?? (source ? 2 * source.everyHours : UPLOADED_STALE_HOURS);
}

/** Whether too long has passed since a file last brought or confirmed the version in force. */
export function isStale(list: Freshness, now: number): boolean {
  return list.checkedAt !== null && now - Date.parse(list.checkedAt) > staleHoursOf(list) * HOUR_MS;
}

/** The lists that were stale when a search used these versions. */
export function staleListsIn(versions: readonly ListVersion[]): { list: string; checkedAt: string }[] {
  const stale = versions.flatMap(({ list, stale: since }) =>
    since ? [[list, { list, ...since }] as const] : [],
  );
  return [...new Map(stale).values()];
}

export function staleCause(checkedAt: string, now: number): string {
  const hours = Math.floor((now - Date.parse(checkedAt)) / HOUR_MS);
  const age = hours < 72 ? counted(hours, 'hour') : counted(Math.floor(hours / 24), 'day');
  return `is stale: it was last confirmed ${age} ago, so newer listings are not found.`;
}

export function problemsOf(
  list: Freshness & { name: string; version: number | null; warnings: ListWarning[] | null },
  now: number,
): ListProblem[] {
  const problem = (kind: ListProblem['kind'], cause: string): ListProblem => ({
    list: list.name,
    kind,
    cause,
  });
  if (list.version === null)
    return list.source
      ? [problem('Not Loaded', 'has never loaded, so every search that includes it is refused.')]
      : [];
  const missing = (list.warnings ?? []).filter(({ code }) => OF_MISSING_NAMES.includes(code));
  const causes = missing.map(({ message }) => message.replace(/^file: /, '')).join(' ');
  return [
    ...(list.checkedAt && isStale(list, now) ? [problem('Stale', staleCause(list.checkedAt, now))] : []),
    ...(missing.length > 0 ? [problem('Incomplete', `may miss names: ${causes}`)] : []),
  ];
}

export function sentenceOf({ list, cause }: Pick<ListProblem, 'list' | 'cause'>): string {
  return `The list ${quote(list)} ${cause}`;
}
