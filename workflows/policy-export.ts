import { proxyActivities } from '@temporalio/workflow';
import type { ReportActivities } from '../activities/policy-reports.ts';
import type { JobRef } from '../domain/jobs.ts';
import { removeWhenExpired } from './stored-file.ts';

// Running exports replay this code: change what it does only behind patched().

const { renderPolicy } = proxyActivities<ReportActivities>({
  // It includes the wait for the documents ahead of this one.
  startToCloseTimeout: '1h',
  heartbeatTimeout: '10s',
  retry: { initialInterval: '1s', maximumInterval: '10s' },
});

export async function policyExport(ref: JobRef): Promise<void> {
  const file = await renderPolicy(ref);
  if (file) await removeWhenExpired(file);
}
