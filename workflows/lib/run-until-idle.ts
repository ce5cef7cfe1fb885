import { continueAsNew, setCurrentDetails, workflowInfo } from '@temporalio/workflow';
import type { JobRef, Progress } from '../../domain/jobs/job.ts';
import { listenForWakeUps } from './wake-ups.ts';

// Running jobs replay this code: change what it does only behind patched().

/** The body of a workflow that has one kind of step: it repeats that step until nothing is left. */
export async function runUntilIdle(ref: JobRef, step: (ref: JobRef) => Promise<Progress>): Promise<string> {
  const wakeUps = listenForWakeUps();
  for (;;) {
    wakeUps.clear();
    const { againInMs, summary } = await step(ref);
    if (againInMs === undefined && !wakeUps.arrived()) return summary;
    setCurrentDetails(summary);
    if (workflowInfo().continueAsNewSuggested) return continueAsNew(ref);
    if (againInMs) await wakeUps.wait(againInMs, summary);
  }
}
