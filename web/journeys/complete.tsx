import { Button, Text } from '@mantine/core';
import { createContext, useContext, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/client.ts';
import { queryClient, useCommand } from '../api/hooks.ts';
import type { Fault } from '../api/problem.ts';
import { useDictionary } from '../forms/dictionary.ts';
import { ActionBar } from '../ui/action-bar.tsx';
import { Failure } from '../ui/states.tsx';
import type { TaskProps } from './journey.ts';

/** After a command that ends a task, moves on to whatever is next for this person, unless they have gone elsewhere. */
export function useMovingOn(journeyId: string): (command: Promise<unknown>) => Promise<void> {
  const navigate = useNavigate();
  return async (command) => {
    const { pathname } = location;
    await command;
    // The page chooses the next task from the journey, which must not be the old one.
    await queryClient.invalidateQueries({ queryKey: ['/journeyquery/api/journey-instance/{journeyId}'] });
    if (location.pathname === pathname) await navigate(`/journeys/${journeyId}`);
  };
}

/** True around a panel that is one part of a combined task, which has one foot for all of its parts. */
export const IsPartOfTask = createContext(false);

interface Props extends TaskProps {
  /** Runs first, as to save a form. If it throws, the task stays open. */
  before?: () => Promise<unknown>;
  /** Formats an error for display. The default uses the labels of the client's fields. */
  formatFault?: (fault: Fault) => ReactNode;
  note?: string | false;
  /** More buttons. */
  children?: ReactNode;
}

/** The foot of a task's panel, with the reasons why it could not be completed. */
export function CompleteTask({ before, formatFault, note, children, ...props }: Props): ReactNode {
  const ids = { journeyId: props.journey.id, taskId: props.task.id };
  const thenMoveOn = useMovingOn(ids.journeyId);
  const dictionary = useDictionary();
  const isPart = useContext(IsPartOfTask);
  const command = useCommand(
    async () => {
      await before?.();
      await thenMoveOn(api.put('/journeycommand/api/journey-instance/{journeyId}/task/complete', ids));
    },
    { done: `${props.task.name} is complete.`, inline: true },
  );
  if (!props.editable || isPart) return null;
  return (
    <ActionBar
      above={
        <Failure
          error={command.error}
          title="When you last tried, the task could not be completed"
          formatFault={formatFault ?? dictionary.formatFault}
        />
      }
    >
      <Text size="sm" c="dimmed" mr="auto">
        {note}
      </Text>
      {children}
      <Button loading={command.isPending} onClick={() => command.mutate()}>
        Complete task
      </Button>
    </ActionBar>
  );
}
