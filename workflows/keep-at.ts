import {
  condition,
  continueAsNew,
  defineSignal,
  setCurrentDetails,
  setHandler,
  workflowInfo,
} from '@temporalio/workflow';
import type { JobRef, Progress } from '../domain/jobs.ts';
import { WAKE_SIGNAL } from '../domain/journeys/protocol.ts';

// Running jobs replay this code: change what it does only behind patched().

/** The body of a workflow that holds no state: it takes steps until one says that nothing is left. */
export async function keepAt(ref: JobRef, step: (ref: JobRef) => Promise<Progress>): Promise<string> {
  const state = { woken: false };
  const isWoken = (): boolean => state.woken;
  setHandler(defineSignal(WAKE_SIGNAL), () => {
    state.woken = true;
  });
  for (;;) {
    state.woken = false;
    const { againInMs, summary } = await step(ref);
    if (againInMs === undefined && !isWoken()) return summary;
    setCurrentDetails(summary);
    if (workflowInfo().continueAsNewSuggested) return continueAsNew(ref);
    if (againInMs) await condition(isWoken, againInMs);
  }
}
