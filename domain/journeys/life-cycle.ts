import { hasEnded, type JourneyHead } from './journey.ts';
import type { Plan } from './plan.ts';

export const lifeCycleStatuses = [
  'Unknown',
  'OnboardingInProgress',
  'Compliant',
  'MaintenanceInProgress',
  'ReviewInProgress',
  'PendingOffboarding',
  'ClientOffboarded',
] as const;

export type LifeCycleStatus = (typeof lifeCycleStatuses)[number];

export type Purpose = 'Onboarding' | 'Offboarding' | 'Review' | 'Maintenance';

/** A journey's type is any text, so its purpose is read from the words in it. */
export function purposeOf(type: string): Purpose {
  if (/off-?board/i.test(type)) return 'Offboarding';
  if (/on-?board/i.test(type)) return 'Onboarding';
  return /review|refresh/i.test(type) ? 'Review' : 'Maintenance';
}

/** The type of the journey that ongoing screening launches for a new hit. */
export const ALERT_TYPE = 'Ongoing Screening';

/** Rejecting a review or an alert does not settle what becomes of the client, so the rejecter says what follows. */
export function takesFollowUp(type: string): boolean {
  return purposeOf(type) === 'Review' || type === ALERT_TYPE;
}

/** An onboarding or a review makes its entity compliant: as a client, unless it asks for a related party's data. */
export function vetsClient(type: string, { tasks }: Plan): boolean {
  return (
    ['Onboarding', 'Review'].includes(purposeOf(type)) &&
    !tasks.some(({ definition }) => definition.policyTarget === 'Related Party')
  );
}

export function onboardsClient(type: string, plan: Plan): boolean {
  return purposeOf(type) === 'Onboarding' && vetsClient(type, plan);
}

/** `inStatus` in db/overview/clients.ts says the same in SQL. */
export function lifeCycleOf(
  journeys: readonly JourneyHead[],
  { offboarded, restricted }: { offboarded: boolean; restricted: boolean },
): LifeCycleStatus {
  const open = new Set(journeys.filter((each) => !hasEnded(each)).map(({ type }) => purposeOf(type)));
  if (open.has('Onboarding')) return 'OnboardingInProgress';
  if (offboarded) return 'ClientOffboarded';
  if (open.has('Offboarding')) return 'PendingOffboarding';
  if (open.has('Review')) return 'ReviewInProgress';
  if (open.has('Maintenance')) return 'MaintenanceInProgress';
  const checked = ({ status, type }: JourneyHead): boolean =>
    status === 'Done' && ['Onboarding', 'Review'].includes(purposeOf(type));
  return journeys.some(checked) && !restricted ? 'Compliant' : 'Unknown';
}
