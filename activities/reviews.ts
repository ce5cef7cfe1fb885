import type { Platform } from '../services/context.ts';
import { launchDuePage } from '../services/reviews/index.ts';
import { guarded } from './guard.ts';

export interface ReviewActivities {
  launchReviews: () => ReturnType<typeof launchDuePage>;
}

export function reviewActivities(platform: Platform): ReviewActivities {
  return { launchReviews: () => guarded(platform.log, () => launchDuePage(platform)) };
}
