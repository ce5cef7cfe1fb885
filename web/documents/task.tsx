import type { ReactNode } from 'react';
import { causeOf, type Fault } from '../api/problem.ts';
import { CompleteTask } from '../journeys/complete.tsx';
import type { TaskProps } from '../journeys/journey.ts';
import { useDossier } from './documents.ts';
import { JourneyDocuments } from './journey-documents.tsx';

export default function DocumentTask(props: TaskProps): ReactNode {
  const { journey, task, editable } = props;
  const requirements = useDossier(journey.entityId, journey.id).data?.requirements;
  const formatFault = (fault: Fault): string => {
    const name = requirements?.find(({ documentDataKey }) =>
      fault.field.split('.').includes(documentDataKey),
    )?.requirementName;
    // The requirement's card already lists the acceptable types.
    const cause = causeOf(fault).replace(/ \("[^()]*"\)\.$/, '.');
    return name && !cause.includes(name) ? `${name}: ${cause}` : cause;
  };
  return (
    <>
      <JourneyDocuments journey={journey} editable={editable} categories={task.businessCategory} />
      <CompleteTask {...props} formatFault={formatFault} />
    </>
  );
}
