import { Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';

/** The bar that stays in sight at the foot of a page. */
export function ActionBar({ above, children }: { above?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <Stack className="section action-bar" gap="xs">
      {above}
      <Group justify="flex-end" gap="xs">
        {children}
      </Group>
    </Stack>
  );
}
