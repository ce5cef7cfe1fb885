import { CancelledFailure, Context as ActivityContext } from '@temporalio/activity';
import { ApplicationFailure } from '@temporalio/common';
import { UNEXPECTED_FAILURE } from '../adapters/temporal/client.ts';
import { STEP_FAILED, StepFailure } from '../domain/jobs/job.ts';
import { causeOfFailure, unavailable, UNEXPECTED_ERROR } from '../domain/refusal.ts';
import type { Attempt } from '../services/context.ts';
import { isNewFailure, type Log } from '../services/log.ts';
import { activitySeconds } from '../services/metrics.ts';
import { asRefusal } from '../services/transact.ts';
import { startHeartbeats } from './heartbeat.ts';

/** After this many attempts, work that fails unexpectedly is given up. */
const MAX_ATTEMPTS = 5;

/** Why the work must be given up, or undefined while another attempt may help. An outage is always waited out. */
export function finalCause(error: unknown, attempt: number): ReturnType<typeof causeOfFailure> | undefined {
  const refusal = asRefusal(error);
  const mayPass = refusal ? refusal.data.kind === 'unavailable' : attempt < MAX_ATTEMPTS;
  return mayPass ? undefined : causeOfFailure(refusal);
}

/** Logs a failure once for each run of a workflow, however often Temporal or the workflow repeats the step. */
function logFailure(log: Log, error: unknown, stalled: boolean): void {
  const { activityType, workflowExecution } = ActivityContext.current().info;
  const write = (level: 'warn' | 'error', cause: string, message: string, more = {}): void => {
    if (isNewFailure(workflowExecution?.runId, activityType, cause, message))
      log[level]({ activityType, workflowId: workflowExecution?.workflowId, cause, ...more }, message);
  };
  if (error instanceof StepFailure) {
    // A fault of the program has been logged where it was caught, with its stack.
    if (error.code !== 'UNEXPECTED') write('warn', error.code, `${error.message}.`);
  } else if (stalled) write('warn', 'STALLED', 'A step made no progress, and will be repeated.');
  else if (asRefusal(error)?.data.kind === 'unavailable')
    write('warn', 'UNAVAILABLE', 'A step is waiting for an outage to end.', { error });
  else write('error', causeOfFailure(asRefusal(error)).code, 'An activity failed.', { error });
}

/** An error's message may quote a client's data, so the history gets only its kind, and the log the rest. */
function failureForHistory(log: Log, error: unknown, stalled = false): Error {
  if (ActivityContext.current().cancellationSignal.aborted)
    return new CancelledFailure('The step was stopped.');
  logFailure(log, error, stalled);
  if (error instanceof StepFailure)
    return ApplicationFailure.nonRetryable(`${error.message} (${error.code})`, STEP_FAILED);
  if (stalled) return ApplicationFailure.retryable('The step made no progress.', 'Stalled');
  return asRefusal(error)?.data.kind === 'unavailable'
    ? ApplicationFailure.retryable('PostgreSQL is not answering.', 'Unavailable')
    : ApplicationFailure.retryable(UNEXPECTED_ERROR, UNEXPECTED_FAILURE);
}

/** Runs an activity's work, with heartbeats, a metric, and failures that are safe to keep in a history. */
export async function guarded<T>(
  log: Log,
  work: (attempt: Attempt) => Promise<T>,
  stallMinutes = 15,
): Promise<T> {
  const activity = ActivityContext.current();
  const { activityType, attempt: number, isLocal } = activity.info;
  // A local activity is short, and has no heartbeats.
  const heartbeats = isLocal ? undefined : startHeartbeats(activity.heartbeat, stallMinutes * 60_000);
  const { cancellationSignal } = activity;
  const signal = heartbeats ? AbortSignal.any([cancellationSignal, heartbeats.stalled]) : cancellationSignal;
  const progress: Attempt['progress'] = (details) => {
    // As an outage, which no step takes for a failure of its work.
    if (signal.aborted) throw unavailable('The worker');
    heartbeats?.progress(details);
  };
  const timer = activitySeconds.startTimer({ activity: activityType });
  try {
    const result = await work({ number, signal, progress });
    timer({ outcome: 'done' });
    return result;
  } catch (error) {
    timer({ outcome: signal.aborted ? 'stopped' : error instanceof StepFailure ? 'refused' : 'failed' });
    // A stack would put this host's paths in the history.
    throw Object.assign(failureForHistory(log, error, heartbeats?.stalled.aborted), { stack: '' });
  } finally {
    heartbeats?.stop();
  }
}
