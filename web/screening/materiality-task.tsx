import type { ReactNode } from 'react';
import { useDictionary } from '../forms/dictionary.ts';
import { CompleteTask } from '../journeys/complete.tsx';
import type { TaskProps } from '../journeys/journey.ts';
import PolicyTask from '../journeys/policy-task.tsx';
import { useCan } from '../session/session.ts';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { Assessments } from './assessments.tsx';
import { useBatches } from './batches.ts';
import { AllSearches, screeningFaultFormatter } from './journey-batches.tsx';

export default function MaterialityTask(props: TaskProps): ReactNode {
  const read = useBatches({ journey: props.journey });
  const editable = useCan()('ScreeningEdit') && props.editable;
  const formatFault = screeningFaultFormatter(read.data, useDictionary().formatFault);
  return (
    <>
      <Loaded read={read}>
        {(batches) => (
          <>
            <Section>
              <AllSearches batches={batches} />
            </Section>
            <Assessments batches={batches} editable={editable} />
          </>
        )}
      </Loaded>
      {props.task.businessCategory.length > 0 ? (
        <PolicyTask {...props} formatFault={formatFault} />
      ) : (
        <CompleteTask {...props} formatFault={formatFault} />
      )}
    </>
  );
}
