import { standingApprovals } from '../../domain/journeys/approval.ts';
import { upstreamOf } from '../../domain/journeys/dependencies.ts';
import type { TaskNode } from '../../domain/journeys/plan.ts';
import type { LockedJourney } from '../../domain/journeys/planned.ts';
import type { Change } from '../context.ts';
import { extendApprovals, withdrawOutdatedApprovals } from './standing-approvals.ts';

/**
 * For a service task that ends later than it started. An approval before the task covers what `work` changes,
 * unless the case has changed meanwhile. Then the approval is withdrawn first, and `work` is told so.
 */
export async function withinApprovals(
  change: Change,
  locked: LockedJourney,
  task: TaskNode,
  work: (locked: LockedJourney, isApproved: boolean) => Promise<LockedJourney>,
): Promise<LockedJourney> {
  const withdrawn = await withdrawOutdatedApprovals(change, locked);
  if (withdrawn) return work({ ...locked, journey: withdrawn }, false);
  const done = await work(locked, true);
  const isCovered = standingApprovals(locked.plan, locked.journey).every((review) =>
    upstreamOf(task).has(review),
  );
  return isCovered ? { ...done, journey: await extendApprovals(change, done) } : done;
}
