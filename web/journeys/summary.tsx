import type { ReactNode } from 'react';
import { ProposedChanges } from '../approval/proposed-changes.tsx';
import { SearchesOfTasks } from '../screening/searching-task.tsx';
import { Status } from '../ui/chip.tsx';
import { TextLink } from '../ui/links.tsx';
import { Section } from '../ui/page.tsx';
import { Person, TeamName } from '../ui/people.tsx';
import { DataTable } from '../ui/table.tsx';
import { Due } from '../ui/time.tsx';
import { isOpen, taskAddress, tasksIn, type Journey } from './journey.ts';

/** The journey for someone who has nothing to do in it: whom it waits for, and what it changes. */
export function JourneySummary({ journey }: { journey: Journey }): ReactNode {
  const open = tasksIn(journey.stages).filter(isOpen);
  return (
    <>
      {open.length > 0 && (
        <Section title="Waiting for" flush>
          <DataTable
            rows={open}
            keyOf={({ id }) => id}
            to={({ id }) => taskAddress(journey.id, id)}
            columns={[
              {
                title: 'Task',
                cell: ({ id, name }) => <TextLink to={taskAddress(journey.id, id)}>{name}</TextLink>,
              },
              { title: 'Status', cell: ({ status }) => <Status of={status} /> },
              {
                title: 'Team',
                cell: ({ teamId, taskType }) => (
                  <TeamName id={teamId} none={taskType === 'ServiceTask' ? 'Automatic' : 'Anyone'} />
                ),
              },
              { title: 'Owner', cell: ({ assignedTo }) => <Person id={assignedTo} /> },
              {
                title: 'Due',
                cell: ({ serviceLevelAgreement }) => <Due at={serviceLevelAgreement?.dueDate} />,
              },
            ]}
          />
        </Section>
      )}
      <SearchesOfTasks journey={journey} tasks={open} />
      <ProposedChanges key={journey.version} journey={journey} />
    </>
  );
}
