import type { ReactNode } from 'react';
import type { TaskProps } from '../journeys/journey.ts';

export default function ResolutionTask(_props: TaskProps): ReactNode {
  return null;
}
