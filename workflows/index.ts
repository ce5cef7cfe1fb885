export { journey } from './journey.ts';

export { launchDueReviews } from './launch-due-reviews.ts';
