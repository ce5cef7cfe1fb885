import type { NewEvent } from '../../domain/events.ts';
import { runOngoingScreeningJob } from '../../domain/jobs/run-ongoing-screening.ts';
import { screenBatchJob } from '../../domain/jobs/screen-batch.ts';
import type { Batch } from '../../domain/screening/batch.ts';
import type { Change } from '../context.ts';
import { wakeJob } from '../jobs.ts';

export function wakeBatch(change: Change, { id, type }: Batch): void {
  wakeJob(change, screenBatchJob, id, type);
}

/** A tenant has one ongoing screening workflow at a time. */
export function wakeOngoing(change: Change): void {
  wakeJob(change, runOngoingScreeningJob, change.caller.tenantId, 'Ongoing screening');
}

export function batchEvent(action: string, batch: Batch, details?: NewEvent['details']): NewEvent {
  return {
    type: `screening:${action}`,
    resourceType: 'ScreeningBatch',
    resourceId: batch.id,
    entityId: batch.clientId ?? undefined,
    journeyId: batch.journeyId,
    details,
  };
}
