import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { Chip } from '../ui/chip.tsx';
import { isOpen, type Journey } from './journey.ts';

/** The active version of an open journey's schema, if it is newer than the journey's. */
export function useNewerVersion(journey: Journey): number | undefined {
  const input = isOpen(journey) ? { journeyId: journey.id } : null;
  const newer = useGet('/api/v1/journeys/{journeyId}/version', input).data?.newerVersionNumber;
  return newer && newer > journey.journeySchemaVersionNumber ? newer : undefined;
}

export function Version({ children, newer }: { children: ReactNode; newer?: number | null }): ReactNode {
  return (
    <Group gap={6} wrap="nowrap">
      {children}
      {newer && <Chip tone="warn">{newer} is active</Chip>}
    </Group>
  );
}
