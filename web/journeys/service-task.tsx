import type { ReactNode } from 'react';
import { JourneyPartyConflicts } from '../ownership/party-conflicts.tsx';
import { DraftRisk } from '../risk/draft-risk.tsx';
import { useCan } from '../session/session.ts';
import { isOpen, type TaskProps } from './journey.ts';

/** A risk assessment leaves something to look at, and a failed verification of parties something to resolve. */
export default function ServiceTask({ journey, task }: TaskProps): ReactNode {
  const seesParties = useCan()('AssociationAccess');
  if (task.serviceName === 'verifyRelatedParties' && task.status === 'Error')
    return (
      seesParties &&
      isOpen(journey) && <JourneyPartyConflicts entityId={journey.entityId} journeyId={journey.id} />
    );
  return task.serviceName === 'calculateRisk' && task.status === 'Done' && <DraftRisk journey={journey} />;
}
