import type { ReactNode } from 'react';
import { DraftRisk } from '../risk/draft-risk.tsx';
import type { TaskProps } from './journey.ts';

/** Of the services, only the risk assessment leaves something to look at. */
export default function ServiceTask({ journey, task }: TaskProps): ReactNode {
  return task.serviceName === 'calculateRisk' && task.status === 'Done' && <DraftRisk journey={journey} />;
}
