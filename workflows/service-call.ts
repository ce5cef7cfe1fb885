import {
  ActivityFailure,
  ApplicationFailure,
  continueAsNew,
  isCancellation,
  scheduleActivity,
  setCurrentDetails,
  TimeoutFailure,
  workflowInfo,
} from '@temporalio/workflow';
import type { JobRef } from '../domain/jobs/job.ts';
import {
  serviceCallJob,
  type CallProgress,
  type QueuedCall,
  type QueueOutcome,
} from '../domain/jobs/service-call.ts';
import { ignoreStepFailure, jobFailure, readsOf, recordingCancellation, stepsOf } from './lib/steps.ts';
import { listenForWakeUps } from './lib/wake-ups.ts';

// Open runs replay this code: change what it does only behind patched().

/** One attempt on the firm's own worker. Temporal does not repeat it, so that every attempt is recorded. */
async function runOnQueue(
  { taskQueue, activity, input, timeoutMs }: QueuedCall,
  summary: string,
): Promise<QueueOutcome> {
  const options = { taskQueue, summary, scheduleToCloseTimeout: timeoutMs, retry: { maximumAttempts: 1 } };
  try {
    return { result: await scheduleActivity(activity, [input], options) };
  } catch (error) {
    if (isCancellation(error) || !(error instanceof ActivityFailure)) throw error;
    if (error.cause instanceof TimeoutFailure) return { failure: 'timedOut' };
    return {
      failure: error.cause instanceof ApplicationFailure && error.cause.nonRetryable ? 'refused' : 'failed',
    };
  }
}

async function takeStep(ref: JobRef, { service, attempts, next }: CallProgress): Promise<void> {
  if (next?.step === 'timeOutCall') return stepsOf(serviceCallJob, service).timeOutCall(ref);
  const label = `${service}, attempt ${attempts + 1}`;
  const steps = stepsOf(serviceCallJob, label);
  if (next?.step === 'sendCall') return steps.sendCall(ref);
  const queued = await steps.sealCall(ref);
  if (queued) await steps.recordQueueOutcome(ref, await runOnQueue(queued, label));
}

/** One call to a firm's service: its attempts, the wait for a late answer, and its time limit. */
export function serviceCall(ref: JobRef): Promise<string> {
  const wakeUps = listenForWakeUps();
  return recordingCancellation(serviceCallJob, ref, async () => {
    while (!workflowInfo().continueAsNewSuggested) {
      wakeUps.clear();
      const call = await readsOf(serviceCallJob).readCall(ref);
      if (!call) return 'The call is not in the database.';
      const { task, summary, errorCode, next } = call;
      setCurrentDetails(`${task}: ${summary}`);

      if (next?.inMs === 0) await takeStep(ref, call).catch(ignoreStepFailure);
      else if (next) await wakeUps.wait(next.inMs, summary);
      else if (wakeUps.arrived()) continue;
      else if (errorCode) throw jobFailure('CallFailed', summary);
      else return summary;
    }
    return continueAsNew(ref);
  });
}
