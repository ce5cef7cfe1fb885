import { Context as ActivityContext } from '@temporalio/activity';
import { ApplicationFailure } from '@temporalio/common';
import { UNEXPECTED_ERROR } from '../domain/refusal.ts';
import type { Log } from '../services/log.ts';
import { activitySeconds } from '../services/metrics.ts';
import { UNEXPECTED_FAILURE } from '../adapters/temporal/client.ts';
import { asRefusal } from '../services/transact.ts';

const HEARTBEAT_MS = 2_000;

/**
 * Runs an activity's work. An error's message may quote a client's data, so the history gets only its kind,
 * and the log the rest. Heartbeats let Temporal notice within seconds that a worker has died.
 */
export async function guarded<T>(log: Log, work: (attempt: number) => Promise<T>): Promise<T> {
  const activity = ActivityContext.current();
  const { activityType, attempt, isLocal, workflowExecution } = activity.info;
  const pulse = isLocal
    ? undefined
    : setInterval(() => {
        activity.heartbeat();
      }, HEARTBEAT_MS);
  const timer = activitySeconds.startTimer({ activity: activityType });
  try {
    const result = await work(attempt);
    timer({ outcome: 'done' });
    return result;
  } catch (error) {
    timer({ outcome: 'failed' });
    const outage = asRefusal(error)?.data.kind === 'unavailable';
    log[outage ? 'warn' : 'error'](
      { error, activityType, workflowId: workflowExecution?.workflowId },
      'An activity failed.',
    );
    const failure = outage
      ? ApplicationFailure.retryable('PostgreSQL is not answering.', 'Unavailable')
      : ApplicationFailure.retryable(UNEXPECTED_ERROR, UNEXPECTED_FAILURE);
    // A stack would put this host's paths in the history.
    failure.stack = '';
    throw failure;
  } finally {
    clearInterval(pulse);
  }
}
