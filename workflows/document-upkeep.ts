import { continueAsNew, workflowInfo } from '@temporalio/workflow';
import { documentUpkeepJob } from '../domain/jobs/document-upkeep.ts';
import { stepsOf } from './lib/steps.ts';

/** PostgreSQL says what is due, so one run makes up for any number of missed ones. */
export async function documentUpkeep(): Promise<string> {
  let [announced, removed] = [0, 0];
  while (!workflowInfo().continueAsNewSuggested) {
    const page = await stepsOf(documentUpkeepJob).keepUpDocuments();
    announced += page.announced;
    removed += page.removed;
    if (!page.more) return `${announced} expiries announced, ${removed} files removed`;
  }
  return continueAsNew();
}
