import type { ReactNode } from 'react';
import type { Journey } from '../journeys/journey.ts';

export function OwnershipChanges(_props: { journey: Journey }): ReactNode {
  return null;
}
