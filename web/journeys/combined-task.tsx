import type { ReactNode } from 'react';
import { partsOf } from '../../domain/journeys/task-parts.ts';
import DocumentTask from '../documents/task.tsx';
import RelatedPartiesTask from '../ownership/task.tsx';
import { CompleteTask, IsPartOfTask } from './complete.tsx';
import type { TaskProps } from './journey.ts';
import PolicyTask from './policy-task.tsx';

/** The panels of the task's parts, one below the other. */
export default function CombinedTask(props: TaskProps): ReactNode {
  const parts = partsOf(props.task);
  const [data, documents, parties] = ['PolicyTask', 'DocumentTask', 'RelatedPartyDataAndDocumentsTask'].map(
    (type) => parts.find(({ taskType }) => taskType === type),
  );
  const others = (
    <IsPartOfTask.Provider value>
      {documents && <DocumentTask {...props} task={documents} />}
      {parties && <RelatedPartiesTask {...props} task={parties} />}
    </IsPartOfTask.Provider>
  );
  // The form's own buttons save it before they complete the task.
  if (data) return <PolicyTask {...props} below={others} />;
  return (
    <>
      {others}
      <CompleteTask {...props} />
    </>
  );
}
