import type { ReactNode } from 'react';
import type { TaskProps } from '../journeys/journey.ts';

export default function DocumentTask(_props: TaskProps): ReactNode {
  return null;
}
