import {
  findReview,
  clearLaunchAttempts,
  listReviews,
  updateReview,
  type StoredReview,
} from '../../db/reviews.ts';
import { invalid, notFound } from '../../domain/refusal.ts';
import type { Change, Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { transact } from '../transact.ts';
import { reviewEvent, wakeReviews } from './schedule-reviews.ts';

/** Those whose journey has not been completed. */
export async function pendingReviews(ctx: Context, entityId: string): Promise<StoredReview[]> {
  await getEntity(ctx, entityId);
  return (await listReviews(ctx.db, ctx.caller, entityId)).filter(
    ({ journeyStatus }) => journeyStatus !== 'Done',
  );
}

export async function getReview({ db, caller }: Context, id: string): Promise<StoredReview> {
  const review = await findReview(db, caller, id);
  if (!review) throw notFound(`Review ${id}`);
  return review;
}

/** A review that has not been launched, or whose journey was cancelled. The lock is on its entity. */
export async function lockMovableReview(change: Change, id: string): Promise<StoredReview> {
  await getEntity(change, (await getReview(change, id)).entityId, true);
  const review = await getReview(change, id);
  if (review.journeyStatus !== null && review.journeyStatus !== 'Cancelled') {
    throw invalid(
      'launchDate',
      'ALREADY_LAUNCHED',
      `the review's journey has been launched, and is ${review.journeyStatus}.`,
    );
  }
  return review;
}

/** `review` is from `lockMovableReview`. */
export async function moveReview(
  change: Change,
  review: StoredReview,
  launchAt: string,
  reason?: string,
): Promise<void> {
  await updateReview(change.db, review.id, { launchAt, journeyId: null, error: null, attemptedAt: null });
  change.record(
    reviewEvent('moved', review, {
      before: { launchDate: review.launchAt },
      after: { launchDate: launchAt, reason },
    }),
  );
  if (launchAt <= change.now) wakeReviews(change);
}

/** Puts off a review, provided that it is still as it was when someone asked for that. */
export async function applyPostponement(
  change: Change,
  id: string,
  { from, to }: { from: string; to: string },
  reason?: string,
): Promise<void> {
  const review = (await findReview(change.db, change.caller, id)) && (await lockMovableReview(change, id));
  if (review?.launchAt !== from) {
    const cause = 'the review has been moved or replaced since this was asked. Reject the request.';
    throw invalid('requestId', 'OUT_OF_DATE', cause);
  }
  await moveReview(change, review, to, reason);
}

export async function triggerReviews(ctx: Context): Promise<void> {
  await transact(ctx, async (change) => {
    await clearLaunchAttempts(change.db, change.caller.tenantId);
    wakeReviews(change);
  });
}
export type { StoredReview };
