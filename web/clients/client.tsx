import type { ResponseSchema } from '../api/types.ts';

export type Entity = ResponseSchema<'Entity'>;
export type EntityType = Entity['type'];

export const entityTypes: EntityType[] = ['Company', 'Individual', 'Other'];
export const clientCrumbs = [{ label: 'Clients', to: '/clients' }];

/**
 * The life-cycle status tells which journeys a client has had, and its standing is the verdict. So `Compliant` is
 * not shown as such, and any journey counts as maintenance, even an alert.
 */
export const lifeCycleLabels = {
  OnboardingInProgress: 'Onboarding',
  Compliant: 'Onboarded',
  MaintenanceInProgress: 'Journey open',
  ReviewInProgress: 'Under review',
  PendingOffboarding: 'Offboarding',
  ClientOffboarded: 'Offboarded',
};

/** Nothing for `Unknown`, which a restricted client has even if it was onboarded. */
export function lifeCycleInWords(
  status?: keyof typeof lifeCycleLabels | 'Unknown' | null,
): string | undefined {
  return status && status !== 'Unknown' ? lifeCycleLabels[status] : undefined;
}
