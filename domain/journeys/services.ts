/** What a service task can do. */
export const serviceNames = [
  'verifyEntity',
  'verifyRelatedParties',
  'verifyProducts',
  'cancelJourney',
  'calculateRisk',
  'evaluateReviewDates',
  'offboardEntity',
  'initiateScreening',
  'enableOngoingScreening',
  'disableOngoingScreening',
] as const;
export type ServiceName = (typeof serviceNames)[number];

export const verifyingServices: readonly ServiceName[] = [
  'verifyEntity',
  'verifyRelatedParties',
  'verifyProducts',
];
