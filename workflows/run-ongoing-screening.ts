import { condition, continueAsNew, setCurrentDetails, workflowInfo } from '@temporalio/workflow';
import type { JobRef } from '../domain/jobs/job.ts';
import {
  runOngoingScreeningJob,
  type OngoingStep,
  type PageRef,
  type RunTotals,
} from '../domain/jobs/run-ongoing-screening.ts';
import { sideBySide } from './lib/side-by-side.ts';
import { ignoreStepFailure, jobFailure, readsOf, stepsOf } from './lib/steps.ts';
import { listenForWakeUps } from './lib/wake-ups.ts';

// Open runs replay this code: change what it does only behind patched().

/** While no page ends, the run still looks this often for alerts that have waited long enough. */
const LOOK_AGAIN_MS = 60_000;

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

function rescreenPage(ref: JobRef, { id, number }: PageRef): Promise<unknown> {
  const steps = stepsOf({ ...runOngoingScreeningJob, queue: 'rescreen' }, `Page ${number}`);
  return steps.rescreenPage(ref, id).catch(ignoreStepFailure);
}

/**
 * Screens every party that is due, and raises one alert for each client with hits that it lacks. It fails
 * if any of that failed. What a failed or cancelled run leaves is still due, so the schedule starts another.
 */
export async function runOngoingScreening(ref: JobRef): Promise<string> {
  const wakeUps = listenForWakeUps();
  const running = sideBySide<number>();
  let last: OngoingStep | undefined;
  while (!workflowInfo().continueAsNewSuggested) {
    wakeUps.clear();
    running.forgetEnded();
    const { next, pages = [], ...totals } = await readsOf(runOngoingScreeningJob).readRun(ref, last);
    setCurrentDetails(describe(totals));
    for (const page of pages) running.start(page.id, () => rescreenPage(ref, page));
    if (next) {
      // Alerts take no turn, so the other steps go on where they left off.
      if (next.step !== 'raiseAlerts') last = next;
      await takeStep(ref, next, totals).catch(ignoreStepFailure);
      continue;
    }
    if (!running.isIdle()) {
      const summary = 'Waiting for the pages of a pass';
      await condition(() => running.anyEnded() || wakeUps.arrived(), LOOK_AGAIN_MS, { summary });
      continue;
    }
    const final = await stepsOf(runOngoingScreeningJob, describe(totals)).finishRun(ref);
    if (final.more || wakeUps.arrived()) continue;
    if (final.errors > 0) throw jobFailure('ScreeningFailed', describe(final));
    return describe(final);
  }
  // The next run hands out again whichever pages PostgreSQL still has. One that runs twice counts once.
  return continueAsNew(ref);
}
