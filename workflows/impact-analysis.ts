import { continueAsNew, proxyActivities, setCurrentDetails } from '@temporalio/workflow';
import type { ReportActivities } from '../activities/policy-reports.ts';
import type { ImpactProgress, JobRef } from '../domain/jobs.ts';

// Running analyses replay this code: change what it does only behind patched().

const PAGES_IN_A_RUN = 20;

const { analyseNextPage } = proxyActivities<ReportActivities>({
  startToCloseTimeout: '5m',
  heartbeatTimeout: '10s',
  retry: { initialInterval: '1s', maximumInterval: '10s' },
});

/** It holds no state: PostgreSQL knows which client comes next. */
export async function impactAnalysis(ref: JobRef): Promise<ImpactProgress> {
  for (let page = 0; page < PAGES_IN_A_RUN; page++) {
    const progress = await analyseNextPage(ref);
    if (progress.status !== 'InProgress') return progress;
    setCurrentDetails(`Clients judged: ${progress.done}`);
  }
  return continueAsNew<typeof impactAnalysis>(ref);
}
