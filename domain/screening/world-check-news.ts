const MINUTE_MS = 60_000;
/** A day, and the few minutes by which one night's run can start later than the last. */
const DAY_MS = (24 * 60 + 10) * MINUTE_MS;

export interface Window {
  from: string;
  to: string;
}

const minuteOf = (instant: string): number => Math.floor(Date.parse(instant) / MINUTE_MS);

/** What World-Check One says of a case's latest update. */
export interface CaseUpdate {
  caseId: string;
  updatedAt: string;
  newResults?: number;
  updatedResults?: number;
}

interface Stamps {
  creationDate?: string;
  modificationDate?: string;
  reviewRequired?: boolean;
}

/** A hit that is `touched` is news only if no search has found it before. */
export type News = 'new' | 'updated' | 'touched';

/** Every hit that was made or changed in the window counts: its stamp moves whenever anyone reviews it. */
export function newsIn(hit: Stamps, caseUpdatedAt: string, window: Window): News | undefined {
  const { creationDate = caseUpdatedAt, modificationDate = creationDate } = hit;
  const [created, modified] = [minuteOf(creationDate), minuteOf(modificationDate)];
  if (Math.max(created, modified) < minuteOf(window.from)) return undefined;
  if (created === modified) return 'new';
  return hit.reviewRequired ? 'updated' : 'touched';
}

/**
 * The documented rule: a hit is news if it is brand new, or was changed and flagged for review. It must share
 * its case's minute, unless the window is over a day long: a case shows only its last update.
 */
export function newsInSameMinute(hit: Stamps, caseUpdatedAt: string, window: Window): News | undefined {
  const { creationDate = caseUpdatedAt, modificationDate = creationDate } = hit;
  const [created, modified, start] = [
    minuteOf(creationDate),
    minuteOf(modificationDate),
    minuteOf(window.from),
  ];
  const catchingUp = Date.parse(window.to) - Date.parse(window.from) > DAY_MS;
  if (modified < start || (!catchingUp && modified !== minuteOf(caseUpdatedAt))) return undefined;
  if (created === modified) return 'new';
  if (hit.reviewRequired) return 'updated';
  // Made on one missed day and touched on the next, it would have been new to the run between them.
  return catchingUp && created >= start ? 'new' : undefined;
}

/**
 * The news in each hit of a case. The stamps can mislead, so they are checked against the counts of the update:
 * if they account for too few hits, a wider rule is used.
 */
export function newsInCase(
  hits: readonly Stamps[],
  { updatedAt, newResults = 0, updatedResults = 0 }: CaseUpdate,
  window: Window,
  sameMinuteRule = false,
): (News | undefined)[] {
  if (sameMinuteRule) {
    const news = hits.map((hit) => newsInSameMinute(hit, updatedAt, window));
    const count = (kind: News): number => news.filter((each) => each === kind).length;
    const flagged = hits.filter((hit) => newsIn(hit, updatedAt, window) === 'updated').length;
    if (count('new') >= newResults && count('updated') >= Math.min(updatedResults, flagged)) return news;
  }
  const created = hits.filter(
    ({ creationDate = updatedAt }) => minuteOf(creationDate) >= minuteOf(window.from),
  );
  return hits.map(
    (hit) => newsIn(hit, updatedAt, window) ?? (created.length < newResults ? 'touched' : undefined),
  );
}
