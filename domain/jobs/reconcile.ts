import type { Job } from './job.ts';

/** Where the reconciler has got to: in which part of its round, and after what. */
export interface ReconcileCursor {
  part: number;
  after: string;
}

export interface Reconciled {
  woken: number;
  next?: ReconcileCursor;
}

export const reconcileJob: Job<{ reconcilePage: (cursor: ReconcileCursor) => Promise<Reconciled> }> = {
  name: 'reconcile',
  // It recovers journeys, so it must not wait behind bulk work.
  queue: 'interactive',
  schedules: [{ name: 'reconciler', when: { everyMinutes: 15 } }],
  stepMinutes: 10,
  // It gives up in the end, since a page's token may have gone stale and the next round starts afresh.
  maxAttempts: 10,
};
