import { findEdits } from '../../db/events.ts';
import { standingApprovals } from '../../domain/journeys/approval.ts';
import { whyOutdated } from '../../domain/journeys/approved-state.ts';
import { changeStep } from '../../domain/journeys/commands.ts';
import { stepEvent } from '../../domain/journeys/events.ts';
import { stepFinder, type Journey } from '../../domain/journeys/journey.ts';
import type { TaskNode } from '../../domain/journeys/plan.ts';
import type { LockedJourney } from '../../domain/journeys/planned.ts';
import { reopen } from '../../domain/journeys/reopen.ts';
import type { Change } from '../context.ts';
import { currentState } from './inspect-case.ts';

/** Reopens each of these reviews whose case has changed since it was approved. Undefined if all of them hold. */
export async function withdrawOutdatedApprovals(
  change: Change,
  locked: LockedJourney,
  reviews: readonly TaskNode[] = standingApprovals(locked.plan, locked.journey),
): Promise<Journey | undefined> {
  if (reviews.length === 0) return undefined;
  const stepOf = stepFinder(locked.journey.steps);
  const state = await currentState(change, locked);
  const { count } = await findEdits(change.db, locked.journey.id);
  let withdrawn: Journey | undefined;
  for (const review of reviews) {
    const step = stepOf(review);
    const cause = step.decision && whyOutdated(step.decision, state, count);
    if (!cause) continue;
    const comment = `The approval was withdrawn, because ${cause} after it was given. Review the case again.`;
    const values = { before: { outcome: 'Approve', by: step.decision?.by }, after: { comment } };
    change.record(stepEvent('approvalwithdrawn', locked.journey, review, step, values));
    change.record(stepEvent('taskreopened', locked.journey, review, step, { after: { comment } }));
    withdrawn = reopen(locked.plan, withdrawn ?? locked.journey, [review], {
      by: null,
      at: change.now,
      comment,
    });
  }
  return withdrawn;
}

/** An approval covers what the service tasks after it do, such as calculating risk or verifying the parties. */
export async function extendApprovals(change: Change, locked: LockedJourney): Promise<Journey> {
  const reviews = standingApprovals(locked.plan, locked.journey);
  if (reviews.length === 0) return locked.journey;
  const seen = await currentState(change, locked);
  return reviews
    .map(stepFinder(locked.journey.steps))
    .reduce(
      (journey, { id, decision }) => changeStep(journey, id, { decision: decision && { ...decision, seen } }),
      locked.journey,
    );
}
