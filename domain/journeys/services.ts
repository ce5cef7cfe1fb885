/** What a service task can do. */
export const serviceNames = [
  'verifyEntity',
  'cancelJourney',
  'calculateRisk',
  'evaluateReviewDates',
  'offboardEntity',
] as const;
export type ServiceName = (typeof serviceNames)[number];
