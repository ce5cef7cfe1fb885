import {
  ActivityFailure,
  ApplicationFailure,
  CancellationScope,
  isCancellation,
  proxyActivities,
  proxyLocalActivities,
  workflowInfo,
} from '@temporalio/workflow';
import { STEP_FAILED, taskQueueOf, type CancelStep, type Job, type JobRef } from '../../domain/jobs/job.ts';

/** A job's steps, as activities on its queue. The summary labels them in the Temporal UI. */
export function stepsOf<Steps>(job: Job<Steps>, summary?: string): Steps {
  return proxyActivities({
    summary,
    taskQueue: taskQueueOf(workflowInfo().taskQueue, job.queue),
    startToCloseTimeout: job.stepMinutes * 60_000,
    heartbeatTimeout: (job.heartbeatSeconds ?? 10) * 1_000,
    // What is recorded about a cancellation must come after the step's last write.
    cancellationType: 'WAIT_CANCELLATION_COMPLETED',
    retry: { initialInterval: '1s', maximumInterval: '10s', maximumAttempts: job.maxAttempts },
  }) as Steps;
}

/** For the steps that only read where a job stands. They run in the workflow's own worker, and wait in no queue. */
export function readsOf<Steps>(_job: Job<Steps>): Steps {
  return proxyLocalActivities({
    startToCloseTimeout: '1m',
    localRetryThreshold: '2s',
    retry: { initialInterval: '1s', maximumInterval: '30s' },
  }) as Steps;
}

/** For a workflow that goes on after a step has failed. The step has recorded its failure, and the history shows it. */
export function ignoreStepFailure(error: unknown): void {
  const cause = error instanceof ActivityFailure ? error.cause : undefined;
  if (!(cause instanceof ApplicationFailure && cause.type === STEP_FAILED)) throw error;
}

/** Throw this to end a workflow as failed. */
export function jobFailure(type: string, message: string): ApplicationFailure {
  return Object.assign(ApplicationFailure.nonRetryable(message, type), { stack: '' });
}

/** If an operator cancels the workflow, the job's row says so. Otherwise the reconciler would start it again. */
export async function recordingCancellation<T>(job: Job, ref: JobRef, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (isCancellation(error)) {
      const cancel = (): Promise<void> => stepsOf(job as Job<CancelStep>).recordCancellation(job.name, ref);
      await CancellationScope.nonCancellable(cancel);
    }
    throw error;
  }
}
