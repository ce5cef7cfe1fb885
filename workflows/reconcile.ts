import { continueAsNew, workflowInfo } from '@temporalio/workflow';
import { reconcileJob, type ReconcileCursor, type Reconciled } from '../domain/jobs/reconcile.ts';
import { stepsOf } from './lib/steps.ts';

export async function reconcile(from: ReconcileCursor = { part: 0, after: '' }, woken = 0): Promise<string> {
  for (let cursor: ReconcileCursor | undefined = from; cursor;) {
    if (workflowInfo().continueAsNewSuggested) return continueAsNew<typeof reconcile>(cursor, woken);
    const page: Reconciled = await stepsOf(reconcileJob).reconcilePage(cursor);
    woken += page.woken;
    cursor = page.next;
  }
  return `${woken} woken`;
}
