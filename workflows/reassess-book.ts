import { continueAsNew, setCurrentDetails, workflowInfo } from '@temporalio/workflow';
import type { JobRef } from '../domain/jobs/job.ts';
import { reassessBookJob, standingRoundsJob } from '../domain/jobs/reassess-book.ts';
import { stepsOf } from './lib/steps.ts';
import { listenForWakeUps } from './lib/wake-ups.ts';

// Running jobs replay this code: change what it does only behind patched().

/** It holds no state: PostgreSQL knows which clients are marked or due. */
export async function reassessBook(ref: JobRef): Promise<string> {
  const wakeUps = listenForWakeUps();
  const steps = stepsOf(reassessBookJob);
  let [assessed, changed, followUps] = [0, 0, 0];
  while (!workflowInfo().continueAsNewSuggested) {
    wakeUps.clear();
    const page = await steps.reassessPages(ref);
    const { launched } = page.needsFollowUps ? await steps.launchFollowUps(ref) : { launched: 0 };
    assessed += page.assessed;
    changed += page.changed;
    followUps += launched;
    const summary = `${assessed} assessed, ${changed} changed, ${followUps} follow-ups launched`;
    if (page.againInMs === undefined && launched === 0 && !wakeUps.arrived()) return summary;
    setCurrentDetails(summary);
    if (page.againInMs && launched === 0) await wakeUps.wait(page.againInMs, summary);
  }
  return continueAsNew<typeof reassessBook>(ref);
}

export async function standingRounds(): Promise<void> {
  let after: string | null = null;
  do after = await stepsOf(standingRoundsJob).wakeBooks(after);
  while (after !== null);
}
