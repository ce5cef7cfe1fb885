import { Alert, Button, Group, Modal, Stack, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useCommand, useGet } from '../api/hooks.ts';
import { Aside, ConfirmButton, inRow, NewButton, RowActions, RowButton } from '../configuration/records.tsx';
import { useCan } from '../session/session.ts';
import { Chip } from '../ui/chip.tsx';
import { counted } from '../ui/format.ts';
import { Section } from '../ui/page.tsx';
import { Empty, Failure, Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import {
  PolicyProviderDialog,
  PROVIDER,
  typeNames,
  useGroupFields,
  type PolicyProvider,
} from './policy-provider-dialog.tsx';

function TestDialog({ provider, onClose }: { provider: PolicyProvider; onClose: () => void }): ReactNode {
  const [sample, setSample] = useState('test');
  const known = useGroupFields(provider.dataGroupId);
  const test = useCommand(
    () =>
      api.post('/api/v1/policy-providers/{providerId}/test', { providerId: provider.id, data: { sample } }),
    { inline: true },
  );
  const { status, message, fields = [] } = test.data ?? {};
  const unfilled = fields.filter((field) => field.status === 'Error').length;
  return (
    <Modal opened title={`Test ${provider.name}`} size="lg" onClose={onClose}>
      <Stack gap="sm">
        <form
          onSubmit={(event) => {
            event.preventDefault();
            test.mutate();
          }}
        >
          <Group align="flex-end" gap="xs">
            <TextInput
              label="Sample value"
              flex={1}
              data-autofocus
              value={sample}
              onChange={({ target }) => setSample(target.value)}
            />
            <Button type="submit" loading={test.isPending}>
              Run the test
            </Button>
          </Group>
        </form>
        <Failure error={test.error} />
        {status === 'Error' && (
          <Alert color="red" p="sm">
            {message}
          </Alert>
        )}
        {status === 'Ok' && (
          <Alert color={unfilled > 0 ? 'yellow' : 'green'} p="sm">
            The provider answered{unfilled > 0 ? `, but left ${counted(unfilled, 'field')} unfilled.` : '.'}
          </Alert>
        )}
        {fields.length > 0 && (
          <DataTable
            rows={fields}
            keyOf={({ dataKey }) => dataKey}
            columns={[
              {
                title: 'Field',
                cell: ({ dataKey }) => known.find(({ value }) => value === dataKey)?.label ?? dataKey,
              },
              { title: 'Datakey', cell: ({ dataKey }) => dataKey },
              {
                title: 'Result',
                cell: (field) => (
                  <>
                    {field.status === 'Ok' ? (
                      <Chip tone="good">Filled</Chip>
                    ) : (
                      <Chip tone="bad">Not filled</Chip>
                    )}
                    <Aside>{field.message}</Aside>
                  </>
                ),
              },
            ]}
          />
        )}
      </Stack>
    </Modal>
  );
}

export function PolicyProviders(): ReactNode {
  const mayEdit = useCan()('PolicyConfigurationEdit');
  const add = (
    <NewButton label="New API provider" dialog={(onClose) => <PolicyProviderDialog onClose={onClose} />} />
  );
  return (
    <Section title="API providers" actions={mayEdit && add} flush>
      <Loaded read={useGet('/policyprovidersquery/api/provider', {})}>
        {(providers) => (
          <DataTable
            rows={providers}
            keyOf={({ id }) => id}
            empty={
              <Empty title="No API providers yet">
                An API provider is an outside service that suggests or checks the values of a field, such as
                an address finder or a register of tax numbers.
              </Empty>
            }
            columns={[
              { title: 'Name', cell: ({ name }) => name },
              { title: 'Type', cell: ({ type }) => typeNames[type] },
              { title: 'Address', cell: ({ serviceUrl }) => <Aside>{serviceUrl}</Aside> },
              mayEdit && {
                title: 'Actions',
                heading: null,
                cell: (provider) => (
                  <RowActions>
                    <RowButton label="Test" dialog={(onClose) => <TestDialog {...{ provider, onClose }} />} />
                    <RowButton
                      label="Edit"
                      dialog={(onClose) => <PolicyProviderDialog {...{ provider, onClose }} />}
                    />
                    <ConfirmButton
                      {...inRow}
                      name={provider.name}
                      run={() => api.delete(PROVIDER, { providerId: provider.id })}
                    >
                      The provider and its keys are deleted. You cannot delete a provider that a published
                      field uses.
                    </ConfirmButton>
                  </RowActions>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}
