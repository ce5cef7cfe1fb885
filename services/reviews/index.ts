import type { Area } from '../plug-ins.ts';
import { dropReviewsOfClient, evaluateReviewDates } from './schedule-reviews.ts';

export { launchDuePage } from './launch-due.ts';
export { getReview, moveReview, pendingReviews, triggerReviews, type StoredReview } from './reviews.ts';

/** Periodic reviews. */
export const reviewsArea: Area = {
  name: 'reviews',
  serviceTasks: { evaluateReviewDates },
  hooks: { onOffboarded: dropReviewsOfClient },
};
