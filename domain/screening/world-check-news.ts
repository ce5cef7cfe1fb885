const MINUTE_MS = 60_000;
/** A day, and the few minutes by which one night's run can start later than the last. */
const DAY_MS = (24 * 60 + 10) * MINUTE_MS;

export interface Window {
  from: string;
  to: string;
}

const minuteOf = (instant: string): number => Math.floor(Date.parse(instant) / MINUTE_MS);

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
