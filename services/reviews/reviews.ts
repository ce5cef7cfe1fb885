import {
  findReview,
  clearLaunchAttempts,
  listReviews,
  updateReview,
  type StoredReview,
} from '../../db/reviews.ts';
import { invalid, notFound } from '../../domain/refusal.ts';
import type { Context } from '../context.ts';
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

/** Moves the launch of a review that has not been launched, or whose journey was cancelled. */
export async function moveReview(ctx: Context, id: string, launchAt: string): Promise<void> {
  await transact(ctx, async (change) => {
    await getEntity(change, (await getReview(change, id)).entityId, true);
    const review = await getReview(change, id);
    if (review.journeyStatus !== null && review.journeyStatus !== 'Cancelled') {
      throw invalid(
        'launchDate',
        'ALREADY_LAUNCHED',
        `the review's journey has been launched, and is ${review.journeyStatus}.`,
      );
    }
    await updateReview(change.db, id, { launchAt, journeyId: null, error: null, attemptedAt: null });
    change.record(
      reviewEvent('moved', review, {
        before: { launchDate: review.launchAt },
        after: { launchDate: launchAt },
      }),
    );
    if (launchAt <= change.now) wakeReviews(change);
  });
}

export async function triggerReviews(ctx: Context): Promise<void> {
  await transact(ctx, async (change) => {
    await clearLaunchAttempts(change.db, change.caller.tenantId);
    wakeReviews(change);
  });
}
export type { StoredReview };
