import { Group, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useCommand, useGet } from '../api/hooks.ts';
import { FlagField, ReadOnly } from '../configuration/inputs.tsx';
import { NewButton } from '../configuration/records.tsx';
import { Chip } from '../ui/chip.tsx';
import { counted } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { ProviderDialog } from './provider-dialog.tsx';
import { CONFIGURATION, kindNames, providerAddress, useMayEdit, type Provider } from './setup.ts';

export function InUse({ provider: { active } }: { provider: Provider }): ReactNode {
  return <Chip tone={active ? 'good' : 'quiet'}>{active ? 'In use' : 'Not in use'}</Chip>;
}

export function LastTest({ provider: { lastTest } }: { provider: Provider }): ReactNode {
  if (!lastTest) return 'Never tested';
  const { status, at } = lastTest;
  const tone = ({ Passed: 'good', Failed: 'bad', Pending: 'warn' } as const)[status];
  return (
    <Group gap="xs">
      <Chip tone={tone}>{status === 'Pending' ? 'No answer yet' : status}</Chip>
      <When at={at} as="distance" />
    </Group>
  );
}

export function Providers(): ReactNode {
  const mayEdit = useMayEdit();
  const read = useGet(CONFIGURATION, {});
  const demand = useCommand(
    (commentsMandatory: boolean) =>
      api.patch('/screeningcommand/api/v2/configuration', { data: { commentsMandatory } }),
    { done: 'Saved.' },
  );
  const add = <NewButton label="New provider" dialog={(onClose) => <ProviderDialog onClose={onClose} />} />;
  return (
    <Loaded read={read}>
      {({ providers, commentsMandatory }) => (
        <Stack>
          <Section title="Providers" actions={mayEdit && add} flush>
            <DataTable
              rows={providers}
              keyOf={({ id }) => id}
              to={({ id }) => providerAddress(id)}
              columns={[
                {
                  title: 'Name',
                  cell: ({ id, name }) => <TextLink to={providerAddress(id)}>{name}</TextLink>,
                },
                { title: 'Kind', cell: ({ kind }) => kindNames[kind] },
                {
                  title: 'Status',
                  cell: (provider) => (
                    <Group gap="xs">
                      <InUse provider={provider} />
                      {provider.warnings.length > 0 && (
                        <Chip tone="warn">{counted(provider.warnings.length, 'warning')}</Chip>
                      )}
                    </Group>
                  ),
                },
                {
                  title: 'Ongoing screening',
                  cell: ({ adapterConfiguration }) =>
                    adapterConfiguration.ongoingScreeningConfiguration?.active ? 'On' : 'Off',
                },
                { title: 'Last test', cell: (provider) => <LastTest provider={provider} /> },
              ]}
            />
          </Section>
          <Section title="Decisions on matches">
            <ReadOnly value={!mayEdit}>
              <FlagField
                label="Every decision needs a comment"
                value={demand.isPending ? demand.variables : commentsMandatory}
                onChange={(wanted = false) => demand.mutate(wanted)}
              />
            </ReadOnly>
          </Section>
        </Stack>
      )}
    </Loaded>
  );
}
