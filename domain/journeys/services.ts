/** What a service task can do. */
export const serviceNames = [
  'verifyEntity',
  'cancelJourney',
  'evaluateReviewDates',
  'offboardEntity',
] as const;
export type ServiceName = (typeof serviceNames)[number];
