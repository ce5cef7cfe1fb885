import { continueAsNew, workflowInfo } from '@temporalio/workflow';
import { launchDueReviewsJob } from '../domain/jobs/launch-due-reviews.ts';
import { stepsOf } from './lib/steps.ts';
import { listenForWakeUps } from './lib/wake-ups.ts';

/** PostgreSQL says what is due, so one run makes up for any number of missed ones. */
export async function launchDueReviews(): Promise<string> {
  const wakeUps = listenForWakeUps();
  let [launched, failed] = [0, 0];
  while (!workflowInfo().continueAsNewSuggested) {
    wakeUps.clear();
    const page = await stepsOf(launchDueReviewsJob).launchReviews();
    launched += page.launched;
    failed += page.failed;
    if (!page.more && !wakeUps.arrived()) return `${launched} launched, ${failed} failed`;
  }
  return continueAsNew();
}
