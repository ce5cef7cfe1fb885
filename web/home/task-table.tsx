import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Answer } from '../api/types.ts';
import { taskAddress } from '../journeys/journey.ts';
import { Status } from '../ui/chip.tsx';
import { TextLink } from '../ui/links.tsx';
import { Person, TeamName } from '../ui/people.tsx';
import { DataTable } from '../ui/table.tsx';
import { Due } from '../ui/time.tsx';

type OpenTask = Answer<'get', '/api/v1/tasks'>['items'][number];

interface Props {
  tasks: OpenTask[];
  withOwners?: boolean;
  empty: ReactNode;
}

export function TaskTable({ tasks, withOwners = false, empty }: Props): ReactNode {
  const to = ({ journeyId, taskId }: OpenTask): string => taskAddress(journeyId, taskId);
  return (
    <DataTable
      rows={tasks}
      keyOf={({ taskId }) => taskId}
      to={to}
      empty={empty}
      columns={[
        {
          title: 'Task',
          width: withOwners ? undefined : '27%',
          cell: (task) => (
            <>
              <TextLink to={to(task)}>{task.name}</TextLink>{' '}
              {task.status === 'Error' && <Status of={task.status} />}
            </>
          ),
        },
        { title: 'Client', cell: ({ entityName }) => entityName || null },
        {
          title: 'Journey',
          width: withOwners ? undefined : '22%',
          cell: ({ journeyType }) => (
            <Text span inherit c="dimmed">
              {journeyType}
            </Text>
          ),
        },
        withOwners && {
          title: 'Assigned to',
          cell: ({ assignedTo, teamId }) =>
            assignedTo ? <Person id={assignedTo} /> : <TeamName id={teamId} none="Anyone" />,
        },
        {
          title: 'Due',
          width: 130,
          cell: ({ dueDate, status }) =>
            status === 'Paused' ? <Status of={status} /> : <Due at={dueDate} />,
        },
      ]}
    />
  );
}
