import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { Chip } from '../ui/chip.tsx';
import type { Party } from './structure.ts';

export function Marks({ party, centred }: { party: Party | undefined; centred?: boolean }): ReactNode {
  if (!party?.marks.length) return null;
  return (
    <Group gap={3} mt={2} justify={centred ? 'center' : undefined}>
      {party.marks.map(({ label, tone }) => (
        <Chip key={label} tone={tone}>
          {label}
        </Chip>
      ))}
    </Group>
  );
}
