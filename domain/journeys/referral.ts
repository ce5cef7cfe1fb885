/** Why a straight-through rule leaves a case to people. */
export const referralReasons = [
  'Risk',
  'PartyRisk',
  'ScreeningHit',
  'NotScreened',
  'StaleList',
  'Ownership',
  'CheckNotPassed',
  'History',
  'HandledByPerson',
  'Obstacle',
] as const;
export type ReferralReason = (typeof referralReasons)[number];

/** As the event `journey:referredbyrule` holds them. */
export function reasonsIn(text: string): ReferralReason[] {
  return referralReasons.filter((reason) => text.split(' ').includes(reason));
}
