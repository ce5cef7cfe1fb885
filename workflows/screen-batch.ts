import { continueAsNew, setCurrentDetails, workflowInfo } from '@temporalio/workflow';
import type { JobRef } from '../domain/jobs/job.ts';
import { screenBatchJob, type BatchProgress, type SearchProgress } from '../domain/jobs/screen-batch.ts';
import { ignoreStepFailure, jobFailure, readsOf, recordingCancellation, stepsOf } from './lib/steps.ts';
import { listenForWakeUps } from './lib/wake-ups.ts';

// Open runs replay this code: change what it does only behind patched().

function statusOf({ providerId, status, errorCode }: SearchProgress): string {
  return `${providerId}: ${status}${errorCode ? ` (${errorCode})` : ''}`;
}

function awaited({ providerId, next, tries }: SearchProgress): string {
  if (next?.step === 'timeOutCallback') return `Waiting for the callback of ${providerId}`;
  return tries > 0 ? `Waiting to try ${providerId} again` : `Pausing for the rate limit of ${providerId}`;
}

function describe({ entities, searches }: BatchProgress): string {
  const lines = searches.map((search) => {
    const waiting = search.next?.inMs ? ` ${awaited(search)}.` : '';
    return `- ${statusOf(search)}, ${search.answered} of ${entities} entities answered.${waiting}`;
  });
  return lines.join('\n');
}

async function takeStep(
  ref: JobRef,
  { providerId, answered, next }: SearchProgress,
  entities: number,
): Promise<void> {
  if (!next) return;
  const label =
    next.step === 'searchPage' ? `${providerId}, from entity ${answered + 1} of ${entities}` : providerId;
  const steps = stepsOf(screenBatchJob, label);
  await steps[next.step](ref, providerId).catch(ignoreStepFailure);
}

/**
 * Takes every provider through the batch, a page at a time. It fails if a provider has failed. Retrying the
 * batch, or deciding a match that its provider must be told of, starts another run.
 */
export function screenBatch(ref: JobRef): Promise<string> {
  const wakeUps = listenForWakeUps();
  let reported = '';
  return recordingCancellation(screenBatchJob, ref, async () => {
    while (!workflowInfo().continueAsNewSuggested) {
      wakeUps.clear();
      const batch = await readsOf(screenBatchJob).readBatch(ref);
      if (!batch) return 'The batch is not in the database.';
      setCurrentDetails(describe(batch));
      const { searches, entities, hasTask } = batch;
      const outcome = searches.map(statusOf).join(', ');

      const searching = searches.some(({ status }) => status === 'Searching');
      if (hasTask && !searching && outcome !== reported)
        await stepsOf(screenBatchJob, outcome).reportToJourney(ref);
      reported = outcome;

      const waitOf = ({ next }: SearchProgress): number => next?.inMs ?? Infinity;
      const due = searches.filter((search) => waitOf(search) === 0);
      const [soonest] = searches.filter(({ next }) => next).sort((a, b) => waitOf(a) - waitOf(b));
      if (due.length > 0) await Promise.all(due.map((search) => takeStep(ref, search, entities)));
      else if (soonest) await wakeUps.wait(waitOf(soonest), awaited(soonest));
      else if (wakeUps.arrived()) continue;
      else if (searches.some(({ errorCode }) => errorCode)) throw jobFailure('ScreeningFailed', outcome);
      else return outcome;
    }
    return continueAsNew(ref);
  });
}
