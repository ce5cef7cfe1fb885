import { proxyActivities } from '@temporalio/workflow';
import type { ImportActivities } from '../activities/import.ts';
import type { JobRef } from '../domain/jobs.ts';
import { keepAt } from './keep-at.ts';

const { advanceImport } = proxyActivities<ImportActivities>({
  startToCloseTimeout: '10m',
  heartbeatTimeout: '6s',
  retry: { initialInterval: '1s', maximumInterval: '10s' },
});

/** It stays open after the last row, until it is time to delete the rejected ones. */
export function clientImport(ref: JobRef): Promise<string> {
  return keepAt(ref, advanceImport);
}
