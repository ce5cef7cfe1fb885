import { proxyActivities, sleep } from '@temporalio/workflow';
import type { ReportActivities } from '../activities/policy-reports.ts';
import type { FileRef } from '../domain/jobs.ts';

const { removeFile } = proxyActivities<ReportActivities>({
  startToCloseTimeout: '1m',
  retry: { initialInterval: '1s', maximumInterval: '30s' },
});

/** The last step of every workflow that stores a file. */
export async function removeWhenExpired(file: FileRef): Promise<void> {
  await sleep(Math.max(1, Date.parse(file.keptUntil) - Date.now()), { summary: 'Until the file expires' });
  await removeFile(file);
}
