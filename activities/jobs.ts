import type { Outbound } from '../adapters/outbound/client.ts';
import { mapValues } from '../domain/collections.ts';
import { StepFailure, type CancelStep, type JobRef } from '../domain/jobs/job.ts';
import { replacedSteps, type Replaced } from '../domain/jobs/replaced.ts';
import type { Attempt, JobSteps, Platform, StepContext } from '../services/context.ts';
import type { Log } from '../services/log.ts';
import { asRefusal } from '../services/transact.ts';
import { finalCause, guarded } from './guard.ts';

type Activities = Record<string, (...args: never[]) => Promise<unknown>>;

const CANCELLED = 'An operator cancelled its workflow in Temporal.';

/** Each call to another system counts as progress, and is abandoned when the step is stopped. */
function stepContext(platform: Platform, attempt: Attempt): StepContext {
  const send: Outbound['send'] = async (request) => {
    attempt.progress();
    // `progress` throws if the step was stopped, so the call's failure is not held against the other system.
    return platform.outbound.send({ ...request, signal: attempt.signal }).catch((error: unknown) => {
      attempt.progress();
      throw error;
    });
  };
  return { ...platform, attempt, outbound: { ...platform.outbound, send } };
}

function isJobRef(value: unknown): value is JobRef {
  return typeof value === 'object' && value !== null && 'tenantId' in value && 'id' in value;
}

function logOf({ log }: Platform, [ref]: unknown[]): Log {
  return isJobRef(ref) ? log.child({ tenantId: ref.tenantId }) : log;
}

function activitiesOf(platform: Platform, { job, steps, onFailure }: JobSteps): Activities {
  return mapValues(
    steps,
    (step) =>
      (...args: never[]) =>
        guarded(
          logOf(platform, args),
          async (attempt) => {
            try {
              return await step(stepContext(platform, attempt), ...args);
            } catch (error) {
              const [ref]: unknown[] = args;
              const cause = finalCause(error, attempt.number);
              if (
                !cause ||
                !onFailure ||
                !isJobRef(ref) ||
                error instanceof StepFailure ||
                attempt.signal.aborted
              )
                throw error;
              if (!asRefusal(error))
                platform.log.error({ error, job: job.name, ...ref }, 'A job keeps failing.');
              await onFailure(platform, ref, cause.message);
              throw new StepFailure(cause.code, 'The job has failed. Its status in the API says why');
            }
          },
          job.stallMinutes,
        ),
  );
}

/** The steps of every job that an area has plugged in. */
export function jobActivities(platform: Platform): Activities {
  const { jobs } = platform.plugIns;
  const cancel: CancelStep = {
    recordCancellation: (name, ref) =>
      guarded(platform.log, async () => {
        const found = jobs.find(({ job }) => job.name === name);
        await (found?.onCancel ?? found?.onFailure)?.(platform, ref, CANCELLED);
      }),
  };
  const replaced = mapValues(replacedSteps, ({ name }) => async (): Promise<Replaced> => ({
    summary: 'Replaced',
    replacedBy: name,
  }));
  return Object.fromEntries(
    [cancel, replaced, ...jobs.map((each) => activitiesOf(platform, each))].flatMap((each) =>
      Object.entries(each),
    ),
  );
}
