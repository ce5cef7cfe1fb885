import { proxyActivities } from '@temporalio/workflow';
import type { IntegrationActivities } from '../activities/integration.ts';
import type { JobRef } from '../domain/jobs.ts';
import { keepAt } from './keep-at.ts';

const { advanceRequest, deliverPage, processEvents } = proxyActivities<IntegrationActivities>({
  startToCloseTimeout: '1h',
  heartbeatTimeout: '6s',
  retry: { initialInterval: '1s', maximumInterval: '10s' },
});

/** One for each webhook, so that a dead receiver delays no other. */
export function webhookDelivery(ref: JobRef): Promise<string> {
  return keepAt(ref, deliverPage);
}

/** One for each tenant. */
export function ingressEvents(ref: JobRef): Promise<string> {
  return keepAt(ref, processEvents);
}

export function externalData(ref: JobRef): Promise<string> {
  return keepAt(ref, advanceRequest);
}
