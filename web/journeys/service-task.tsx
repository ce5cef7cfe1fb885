import type { ReactNode } from 'react';
import { CallsOfTask } from '../calls/task.tsx';
import { JourneyPartyConflicts } from '../ownership/party-conflicts.tsx';
import { DraftRisk } from '../risk/draft-risk.tsx';
import { SearchesOfTasks } from '../screening/searching-task.tsx';
import { useCan } from '../session/session.ts';
import { isOpen, type TaskProps } from './journey.ts';

/** Shows the calls or searches under way, the result of a risk assessment, or the conflicts that stopped the verification of related parties. */
export default function ServiceTask({ journey, task }: TaskProps): ReactNode {
  const seesParties = useCan()('AssociationAccess');
  if (task.serviceName === 'call' || task.serviceName === 'identityCheck')
    return <CallsOfTask journey={journey} task={task} />;
  if (task.serviceName === 'initiateScreening') return <SearchesOfTasks journey={journey} tasks={[task]} />;
  if (task.serviceName === 'verifyRelatedParties' && task.status === 'Error')
    return (
      seesParties &&
      isOpen(journey) && <JourneyPartyConflicts entityId={journey.entityId} journeyId={journey.id} />
    );
  return task.serviceName === 'calculateRisk' && task.status === 'Done' && <DraftRisk journey={journey} />;
}
