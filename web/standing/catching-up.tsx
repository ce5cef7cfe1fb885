import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useBook } from './use-standing.ts';

/** Goes with anything that is made from stored standings, such as "These counts". */
export function CatchingUp({ what }: { what: string }): ReactNode {
  if (useBook().data?.upToDate !== false) return null;
  return (
    <Text size="xs" px="md" py={6} bg="yellow.0" role="status">
      Anteroom is still assessing recent changes, so {what} may be out of date.
    </Text>
  );
}
