const MINUTE_MS = 60_000;
/** A day, and the few minutes by which one night's run can start later than the last. */
const DAY_MS = (24 * 60 + 10) * MINUTE_MS;

export interface Window {
  from: string;
  to: string;
}

const minuteOf = (instant: string): number => Math.floor(Date.parse(instant) / MINUTE_MS);

/**
 * Whether a hit of an updated case is news: it is brand new, or was changed and flagged for review. It must
 * share its case's minute, unless the window is over a day long: a case shows only its last update.
 */
export function newsIn(
  hit: { creationDate?: string; modificationDate?: string; reviewRequired?: boolean },
  caseUpdatedAt: string,
  window: Window,
): 'new' | 'updated' | undefined {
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
