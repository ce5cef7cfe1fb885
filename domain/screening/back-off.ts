import { backOffMs } from '../back-off.ts';

/** With these pauses, the last attempt comes just over 24 hours after the first. */
const ATTEMPTS_IN_AN_OUTAGE = 297;
const ATTEMPTS_AFTER_OWN_FAULT = 3;

/**
 * How long to wait after a failed call to a provider, or undefined to give up. It is never shorter than the
 * provider asked for. `attempts` counts the one that has just failed.
 */
export function pauseAfterFailure(
  { errorCode, retryAfterMs }: { errorCode: string; retryAfterMs?: number },
  attempts: number,
): number | undefined {
  const most = errorCode === 'UNEXPECTED' ? ATTEMPTS_AFTER_OWN_FAULT : ATTEMPTS_IN_AN_OUTAGE;
  if (retryAfterMs === undefined || attempts >= most) return undefined;
  return Math.max(retryAfterMs, backOffMs(attempts));
}
