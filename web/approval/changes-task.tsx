import type { ReactNode } from 'react';
import { CompleteTask } from '../journeys/complete.tsx';
import type { TaskProps } from '../journeys/journey.ts';
import { ProposedChanges } from './proposed-changes.tsx';

export default function ChangesTask(props: TaskProps): ReactNode {
  return (
    <>
      <ProposedChanges journey={props.journey} />
      <CompleteTask {...props} />
    </>
  );
}
