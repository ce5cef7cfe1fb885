import { makeContinueAsNewFunc, proxyActivities } from '@temporalio/workflow';
import type { JobRef } from '../domain/jobs/job.ts';
import type { ReplacedSteps } from '../domain/jobs/replaced.ts';
import { runUntilIdle } from './lib/run-until-idle.ts';

// The workflows of release 0.1.0 that have been rewritten. A run that was left open replays this code, and at
// its next step continues as the new workflow, under the same id. So only one of the two ever does the work.

function continueAsReplacement(ref: JobRef, step: keyof ReplacedSteps): Promise<string> {
  const steps = proxyActivities<ReplacedSteps>({ startToCloseTimeout: '1m' });
  return runUntilIdle(ref, async () => {
    const { replacedBy, ...progress } = await steps[step](ref);
    return replacedBy ? makeContinueAsNewFunc({ workflowType: replacedBy })(ref) : progress;
  });
}

export function screeningBatch(ref: JobRef): Promise<string> {
  return continueAsReplacement(ref, 'advanceBatch');
}

export function ongoingScreening(ref: JobRef): Promise<string> {
  return continueAsReplacement(ref, 'advanceOngoing');
}

export function clientImport(ref: JobRef): Promise<string> {
  return continueAsReplacement(ref, 'advanceImport');
}

export function report(ref: JobRef): Promise<string> {
  return continueAsReplacement(ref, 'runReport');
}
