import { proxyActivities } from '@temporalio/workflow';
import type { ScreeningActivities } from '../activities/screening.ts';
import type { JobRef } from '../domain/jobs.ts';
import { keepAt } from './keep-at.ts';

const { advanceBatch, advanceOngoing, makeRounds } = proxyActivities<ScreeningActivities>({
  startToCloseTimeout: '6h',
  heartbeatTimeout: '10s',
  retry: { initialInterval: '1s', maximumInterval: '30s' },
});

export function screeningBatch(ref: JobRef): Promise<string> {
  return keepAt(ref, advanceBatch);
}

export function ongoingScreening(ref: JobRef): Promise<string> {
  return keepAt(ref, advanceOngoing);
}

async function rounds(nightly: boolean): Promise<void> {
  let after: string | null = null;
  do after = await makeRounds(nightly, after);
  while (after !== null);
}

/** Takes up what an earlier run had to leave. */
export function screeningRounds(): Promise<void> {
  return rounds(false);
}

/** Also asks the providers that do not push for their news. */
export function nightlyScreening(): Promise<void> {
  return rounds(true);
}
