import { Alert, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ResponseSchema } from '../api/types.ts';
import { Status } from '../ui/chip.tsx';
import { counted } from '../ui/format.ts';
import { DataTable } from '../ui/table.tsx';

type Upgrade = ResponseSchema<'JourneyUpgrade'>;

const effects = {
  added: 'New',
  reopened: 'To be done again',
  withdrawn: 'Approval withdrawn',
  removed: 'Removed',
} as const;

function changesIn(upgrade: Upgrade): { effect: string; name: string; status?: string }[] {
  return (Object.keys(effects) as (keyof typeof effects)[]).flatMap((kind) =>
    upgrade[kind].map(({ name, status }) => ({
      effect: effects[kind],
      name,
      status: kind === 'removed' ? undefined : status,
    })),
  );
}

/** One line for a list: "New: Fraud Check. Approval withdrawn: Sign-off." */
export function upgradeInBrief(upgrade: Upgrade): string {
  const changes = changesIn(upgrade).map(({ effect, name }) => `${effect}: ${name}.`);
  const ending = upgrade.status === 'Done' ? ['The journey ends.'] : [];
  return [...changes, ...ending].join(' ') || 'No task changes.';
}

export function UpgradePreview({ upgrade }: { upgrade: Upgrade }): ReactNode {
  const { fromVersionNumber: from, toVersionNumber: to, kept, status } = upgrade;
  return (
    <Stack gap="sm">
      <Text size="sm">
        The journey goes from version {from} to version {to}, and keeps{' '}
        {counted(kept.length, 'completed task')}. This cannot be undone.
      </Text>
      <DataTable
        rows={changesIn(upgrade)}
        keyOf={(_change, index) => index}
        empty="No task changes"
        columns={[
          { title: 'Task', cell: ({ name }) => name },
          { title: 'Change', cell: ({ effect }) => effect },
          { title: 'Status afterwards', cell: (change) => <Status of={change.status} /> },
        ]}
      />
      {status === 'Done' && (
        <Alert color="yellow" p="sm">
          The new version leaves nothing to do, so the journey ends.
        </Alert>
      )}
    </Stack>
  );
}
