import type { ReactNode } from 'react';
import type { Journey } from '../journeys/journey.ts';

export function JourneyDocuments(_props: { journey: Journey }): ReactNode {
  return null;
}
