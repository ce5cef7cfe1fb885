import { reassessBookJob } from '../../domain/jobs/reassess-book.ts';
import type { Change } from '../context.ts';
import { jobWakeup } from '../jobs.ts';

/**
 * The database notes every change by itself, and a Schedule takes those up within a minute. This only makes it
 * sooner. `soon` is within seconds, and lets many changes share one run.
 */
export function wakeStanding({ caller: { tenantId }, wake }: Change, when: 'now' | 'soon'): void {
  wake({ ...jobWakeup(tenantId, reassessBookJob, tenantId, 'Standing'), byRelay: when === 'soon' });
}
