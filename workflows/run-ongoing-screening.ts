import { continueAsNew, setCurrentDetails, workflowInfo } from '@temporalio/workflow';
import type { JobRef } from '../domain/jobs/job.ts';
import {
  runOngoingScreeningJob,
  type OngoingStep,
  type RunTotals,
} from '../domain/jobs/run-ongoing-screening.ts';
import { ignoreStepFailure, jobFailure, readsOf, stepsOf } from './lib/steps.ts';
import { listenForWakeUps } from './lib/wake-ups.ts';

// Open runs replay this code: change what it does only behind patched().

function describe({ screened, alerts, errors }: RunTotals): string {
  return `${screened} screened, ${alerts} alerts raised, ${errors} errors`;
}

function takeStep(ref: JobRef, next: OngoingStep, totals: RunTotals): Promise<unknown> {
  const from = `from party ${totals.screened + 1}`;
  if ('providerId' in next) {
    const label = next.step === 'screenPage' ? `${next.providerId}, ${from}` : next.providerId;
    return stepsOf(runOngoingScreeningJob, label)[next.step](ref, next.providerId);
  }
  if (next.step === 'passPage')
    return stepsOf(runOngoingScreeningJob, `New lists or settings, ${from}`).passPage(
      ref,
      next.configurationSetId,
    );
  const labels = {
    applyChanges: 'Changed parties',
    sweepPage: 'All entities',
    countSearches: 'Searches at outside providers',
    raiseAlerts: `From alert ${totals.alerts + 1}`,
  };
  return stepsOf(runOngoingScreeningJob, labels[next.step])[next.step](ref);
}

/**
 * Screens every party that is due, and raises one alert for each client with hits that it lacks. It fails
 * if any of that failed. What a failed or cancelled run leaves is still due, so the schedule starts another.
 */
export async function runOngoingScreening(ref: JobRef): Promise<string> {
  const wakeUps = listenForWakeUps();
  let last: OngoingStep | undefined;
  while (!workflowInfo().continueAsNewSuggested) {
    wakeUps.clear();
    const { next, ...totals } = await readsOf(runOngoingScreeningJob).readRun(ref, last);
    setCurrentDetails(describe(totals));
    if (next) {
      // Alerts take no turn, so the other steps go on where they left off.
      if (next.step !== 'raiseAlerts') last = next;
      await takeStep(ref, next, totals).catch(ignoreStepFailure);
      continue;
    }
    const final = await stepsOf(runOngoingScreeningJob, describe(totals)).finishRun(ref);
    if (final.more || wakeUps.arrived()) continue;
    if (final.errors > 0) throw jobFailure('ScreeningFailed', describe(final));
    return describe(final);
  }
  return continueAsNew(ref);
}
