import { randomUUID } from 'node:crypto';
import { moveReviewToJourney, saveSoonerReview } from '../../db/reviews.ts';
import type { Review, ReviewDates } from '../../domain/reviews/rule.ts';
import type { Change } from '../context.ts';
import { reviewEvent, wakeReviews } from './schedule-reviews.ts';

/** For when a client's risk has risen, or the rules have become stricter. `scheduled` are its reviews until now. */
export async function bringReviewsForward(
  change: Change,
  entityId: string,
  sooner: readonly ReviewDates[],
  scheduled: readonly Review[],
): Promise<void> {
  for (const dates of sooner) {
    const wanted = { ...dates, id: randomUUID(), entityId, journeyId: null, error: null };
    const review = await saveSoonerReview(change.db, change.caller.tenantId, wanted);
    if (!review) continue;
    const before = scheduled.find(({ id }) => id === review.id);
    change.record(
      reviewEvent(before ? 'broughtforward' : 'scheduled', review, {
        before: before && { dueDate: before.dueAt, launchDate: before.launchAt },
        after: { dueDate: review.dueAt, launchDate: review.launchAt },
      }),
    );
    if (review.journeyId === null && review.launchAt <= change.now) wakeReviews(change);
  }
}

/** The review that a rejected journey was for is now the work of another. */
export function handOverReview({ db }: Change, entityId: string, from: string, to: string): Promise<void> {
  return moveReviewToJourney(db, entityId, from, to);
}
