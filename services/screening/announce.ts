import type { NewEvent } from '../../domain/events.ts';
import { runOngoingScreeningJob } from '../../domain/jobs/run-ongoing-screening.ts';
import { screenBatchJob } from '../../domain/jobs/screen-batch.ts';
import type { Batch, ScreeningEntity } from '../../domain/screening/batch.ts';
import type { Change } from '../context.ts';
import { jobWakeup, wakeJob } from '../jobs.ts';

export function wakeBatch(change: Change, { id, type }: Batch): void {
  wakeJob(change, screenBatchJob, id, type);
}

/** A tenant has one ongoing screening workflow at a time. With `soon`, the changes of a few seconds share one run. */
export function wakeOngoing({ caller: { tenantId }, wake }: Change, when: 'now' | 'soon' = 'now'): void {
  const wakeup = jobWakeup(tenantId, runOngoingScreeningJob, tenantId, 'Ongoing screening');
  wake({ ...wakeup, byRelay: when === 'soon' });
}

export function monitoringEvent(
  { id, entityId }: Pick<ScreeningEntity, 'id' | 'entityId'>,
  enable: boolean,
  providerId: string,
): NewEvent {
  return {
    type: `screening:ogs${enable ? 'enabled' : 'disabled'}`,
    resourceType: 'ScreeningEntity',
    resourceId: id,
    entityId: entityId ?? undefined,
    details: { providerId },
  };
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
