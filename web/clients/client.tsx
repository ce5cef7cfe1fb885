import type { ReactNode } from 'react';
import type { ResponseSchema } from '../api/types.ts';
import { Chip, type Tone } from '../ui/chip.tsx';

export type Entity = ResponseSchema<'Entity'>;
export type EntityType = Entity['type'];

export const entityTypes: EntityType[] = ['Company', 'Individual', 'Other'];
export const clientCrumbs = [{ label: 'Clients', to: '/clients' }];

export const lifeCycle = {
  OnboardingInProgress: ['Onboarding', 'busy'],
  Compliant: ['Compliant', 'good'],
  MaintenanceInProgress: ['In maintenance', 'busy'],
  ReviewInProgress: ['Under review', 'busy'],
  PendingOffboarding: ['Offboarding', 'warn'],
  ClientOffboarded: ['Offboarded', 'quiet'],
  Unknown: ['Not onboarded', 'quiet'],
} satisfies Record<string, [string, Tone]>;

/** A related party is not expected to be onboarded, so it is not shown as "Not onboarded". */
export function LifeCycle({
  status,
  role,
}: {
  status?: keyof typeof lifeCycle | null;
  role?: string | null;
}): ReactNode {
  if (role === 'Related Party' && (status ?? 'Unknown') === 'Unknown') return <Chip>Related party</Chip>;
  if (!status) return null;
  const [label, tone] = lifeCycle[status];
  return <Chip tone={tone}>{label}</Chip>;
}
