import { continueAsNew, setCurrentDetails } from '@temporalio/workflow';
import { impactAnalysisJob, type ImpactProgress } from '../domain/jobs/impact-analysis.ts';
import type { JobRef } from '../domain/jobs/job.ts';
import { recordingCancellation, stepsOf } from './lib/steps.ts';

// Running analyses replay this code: change what it does only behind patched().

const PAGES_IN_A_RUN = 20;

/** It holds no state: PostgreSQL knows which client comes next. */
export function impactAnalysis(ref: JobRef): Promise<ImpactProgress> {
  return recordingCancellation(impactAnalysisJob, ref, async () => {
    for (let page = 0; page < PAGES_IN_A_RUN; page++) {
      const progress = await stepsOf(impactAnalysisJob).analyseNextPage(ref);
      if (progress.status !== 'InProgress') return progress;
      setCurrentDetails(`Clients judged: ${progress.done}`);
    }
    return continueAsNew<typeof impactAnalysis>(ref);
  });
}
