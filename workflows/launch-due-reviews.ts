import { continueAsNew, defineSignal, proxyActivities, setHandler, workflowInfo } from '@temporalio/workflow';
import type { ReviewActivities } from '../activities/reviews.ts';
import { WAKE_SIGNAL } from '../domain/journeys/protocol.ts';

const { launchReviews } = proxyActivities<ReviewActivities>({
  startToCloseTimeout: '10m',
  heartbeatTimeout: '6s',
  retry: { maximumInterval: '30s' },
});

/** PostgreSQL says what is due, so one run makes up for any number of missed ones. */
export async function launchDueReviews(): Promise<string> {
  const state = { more: true, launched: 0, failed: 0 };
  setHandler(defineSignal(WAKE_SIGNAL), () => {
    state.more = true;
  });
  while (state.more) {
    if (workflowInfo().continueAsNewSuggested) return continueAsNew();
    state.more = false;
    const page = await launchReviews();
    state.launched += page.launched;
    state.failed += page.failed;
    if (page.more) state.more = true;
  }
  return `${state.launched} launched, ${state.failed} failed`;
}
