import type { Job } from './job.ts';

export interface LaunchedPage {
  launched: number;
  failed: number;
  more: boolean;
}

export const launchDueReviewsJob: Job<{ launchReviews: () => Promise<LaunchedPage> }> = {
  name: 'launchDueReviews',
  idPrefix: 'reviews',
  queue: 'bulk',
  schedules: [{ name: 'reviews', when: { everyMinutes: 15 } }],
  stepMinutes: 10,
};
