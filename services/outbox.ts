import { wake } from '../adapters/temporal/client.ts';
import { deleteWakeup, leaseWakeups } from '../db/wakeups.ts';
import type { Wakeup } from '../domain/jobs/wakeup.ts';
import type { Platform } from './context.ts';

const PAGE = 50;

/** True when the workflow has heard. Otherwise the row stays, and the relay tries again. */
async function deliver(
  { db, temporal, log }: Platform,
  wakeup: Wakeup,
  patienceMs: number,
): Promise<boolean> {
  try {
    await wake(temporal, wakeup, Date.now() + patienceMs);
    await deleteWakeup(db, wakeup.workflowId, wakeup.revision);
    return true;
  } catch (error) {
    log.warn(
      { error, workflowId: wakeup.workflowId },
      'A wake-up was not delivered; it stays in the outbox.',
    );
    return false;
  }
}

/** For whoever has just committed these rows. It never fails, and never waits long. */
export async function deliverNow(platform: Platform, wakeups: readonly Wakeup[]): Promise<void> {
  await Promise.all(wakeups.map((wakeup) => deliver(platform, wakeup, 1_000)));
}

/** Delivers one page of the rows that linger. True when there may be more to deliver at once. */
export async function deliverLingering(platform: Platform): Promise<boolean> {
  const wakeups = await leaseWakeups(platform.db, PAGE);
  const delivered = await Promise.all(wakeups.map((wakeup) => deliver(platform, wakeup, 4_000)));
  return wakeups.length === PAGE && delivered.every(Boolean);
}
