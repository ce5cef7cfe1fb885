import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { CompleteTask } from '../journeys/complete.tsx';
import type { TaskProps } from '../journeys/journey.ts';
import { Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { ConflictChoices } from './conflicts.tsx';
import { useConflicts } from './use-conflicts.ts';

export default function ConflictsTask(props: TaskProps): ReactNode {
  const { read, choices, resolve } = useConflicts(props.journey.entityId, props.journey.entityDraftId);
  return (
    <>
      <Section title="Fields changed both in this journey and elsewhere">
        <Loaded read={read}>
          {() =>
            choices.conflicts.length > 0 ? (
              <ConflictChoices {...choices} readOnly={!props.editable} />
            ) : (
              <Empty icon={CircleCheck} title="Nothing conflicts with the verified record" />
            )
          }
        </Loaded>
      </Section>
      <CompleteTask {...props} before={resolve} />
    </>
  );
}
