import { Alert, Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { groupBy } from '../../domain/collections.ts';
import { useDictionary } from '../forms/dictionary.ts';
import type { Approval } from './use-approval.ts';

type Obstacle = Approval['obstacles'][number];

interface Props {
  obstacles: readonly Obstacle[];
  /** The button that sends the work back to a task. */
  wayOut: (task: NonNullable<Obstacle['task']>) => ReactNode;
}

/** What keeps a case from being approved, by the task that mends it. */
export function Obstacles({ obstacles, wayOut }: Props): ReactNode {
  const { formatFault } = useDictionary();
  // A product's faults start with its id.
  const inWords = (each: Obstacle): string =>
    /^(product|deal)s\./.test(each.field)
      ? each.message.replace(/^(product|deal)s\.[^:]*: /, 'In a $1, ')
      : formatFault(each);
  if (obstacles.length === 0) return null;
  return (
    <Alert color="red" title="This case cannot be approved yet" p="sm">
      <Stack gap="xs">
        {[...groupBy(obstacles, ({ task }) => task?.id ?? '')].map(([id, ofTask]) => (
          <Group key={id} justify="space-between" align="flex-start" wrap="nowrap">
            <div>
              {ofTask.map((each) => (
                <div key={each.message}>{inWords(each)}</div>
              ))}
            </div>
            {ofTask[0].task && wayOut(ofTask[0].task)}
          </Group>
        ))}
      </Stack>
    </Alert>
  );
}
