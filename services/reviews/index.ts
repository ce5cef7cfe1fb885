import type { Area } from '../plug-ins.ts';
import { launchDueReviewsSteps } from './launch-due.ts';
import { dropReviewsOfClient, evaluateReviewDates } from './schedule-reviews.ts';

export {
  applyPostponement,
  getReview,
  lockMovableReview,
  moveReview,
  pendingReviews,
  triggerReviews,
  type StoredReview,
} from './reviews.ts';
export { bringReviewsForward, handOverReview } from './follow-standing.ts';

/** Periodic reviews. */
export const reviewsArea: Area = {
  name: 'reviews',
  serviceTasks: {
    evaluateReviewDates: { label: 'Set the next review', verifies: false, run: evaluateReviewDates },
  },
  hooks: { onOffboarded: dropReviewsOfClient },
  jobs: [launchDueReviewsSteps],
};
