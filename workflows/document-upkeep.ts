import { continueAsNew, proxyActivities, workflowInfo } from '@temporalio/workflow';
import type { DocumentActivities } from '../activities/documents.ts';

const { keepUpDocuments } = proxyActivities<DocumentActivities>({
  startToCloseTimeout: '10m',
  heartbeatTimeout: '6s',
  retry: { maximumInterval: '30s' },
});

/** PostgreSQL says what is due, so one run makes up for any number of missed ones. */
export async function documentUpkeep(): Promise<string> {
  let [announced, removed] = [0, 0];
  while (!workflowInfo().continueAsNewSuggested) {
    const page = await keepUpDocuments();
    announced += page.announced;
    removed += page.removed;
    if (!page.more) return `${announced} expiries announced, ${removed} files removed`;
  }
  return continueAsNew();
}
