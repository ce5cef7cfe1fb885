import { proxyActivities } from '@temporalio/workflow';
import type { SqlReportActivities } from '../activities/sql-reports.ts';
import type { JobRef } from '../domain/jobs.ts';
import { keepAt } from './keep-at.ts';

const { runReport } = proxyActivities<SqlReportActivities>({
  startToCloseTimeout: '2h',
  heartbeatTimeout: '10s',
  retry: { initialInterval: '1s', maximumInterval: '30s' },
});

export function report(ref: JobRef): Promise<string> {
  return keepAt(ref, runReport);
}
