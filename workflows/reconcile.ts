import { continueAsNew, proxyActivities, workflowInfo } from '@temporalio/workflow';
import type { OperationActivities } from '../activities/operations.ts';
import type { Reconciled, ReconcileCursor } from '../domain/jobs.ts';

// It gives up in the end, since a page's token may have gone stale and the next round starts afresh.
const { reconcilePage } = proxyActivities<OperationActivities>({
  startToCloseTimeout: '10m',
  heartbeatTimeout: '6s',
  retry: { maximumInterval: '30s', maximumAttempts: 10 },
});

export async function reconcile(from: ReconcileCursor = { part: 0, after: '' }, woken = 0): Promise<string> {
  for (let cursor: ReconcileCursor | undefined = from; cursor;) {
    if (workflowInfo().continueAsNewSuggested) return continueAsNew<typeof reconcile>(cursor, woken);
    const page: Reconciled = await reconcilePage(cursor);
    woken += page.woken;
    cursor = page.next;
  }
  return `${woken} woken`;
}
