import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useCommand, useGet } from '../api/hooks.ts';
import type { Input, Plain, ResponseSchema } from '../api/types.ts';
import { bind } from '../configuration/edits.ts';
import { Fields, NumberField, TextField } from '../configuration/inputs.tsx';
import {
  Aside,
  ConfirmButton,
  inRow,
  NewButton,
  RecordDialog,
  RowActions,
  RowButton,
} from '../configuration/records.tsx';
import { KeyFields, keyLabels, newKeys } from '../configuration/secrets.tsx';
import { useCan } from '../session/session.ts';
import { Status } from '../ui/chip.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { CopyValue } from './copy-value.tsx';

const ROOT = '/externaldatacommand/api/providersconfiguration';
const ADAPTER = `${ROOT}/customProvider/{providerId}` as const;

type Provider = ResponseSchema<'ExternalDataProvider'>;
type Form = Plain<Input<'put', typeof ADAPTER>['data']>;

const isBuiltIn = (provider: Provider | undefined): boolean => provider?.id === 'gleif';

function ProviderDialog({ provider, onClose }: { provider?: Provider; onClose: () => void }): ReactNode {
  const { name = '', url = '', timeoutSeconds = 300, macInput = newKeys.macInput } = provider ?? {};
  return (
    <RecordDialog<Form>
      title={provider ? `Edit ${name}` : 'New external data adapter'}
      initial={{ name, url, timeoutSeconds, macInput }}
      labels={{ ...keyLabels, name: 'Name', url: 'Address', timeoutSeconds: 'Timeout (seconds)' }}
      save={(data) =>
        provider
          ? api.put(ADAPTER, { providerId: provider.id, data })
          : api.post(`${ROOT}/customProvider`, { data })
      }
      onClose={onClose}
    >
      {(editing) => {
        const at = bind(editing);
        return (
          <>
            <Fields>
              <TextField label="Name" required {...at('name')} />
              <NumberField
                label="Timeout (seconds)"
                required
                min={0.1}
                max={86_400}
                {...at('timeoutSeconds')}
              />
            </Fields>
            <TextField label="Address" type="url" placeholder="https://" required {...at('url')} />
            {!isBuiltIn(provider) && <KeyFields editing={editing} stored={Boolean(provider)} />}
          </>
        );
      }}
    </RecordDialog>
  );
}

function Actions({ provider }: { provider: Provider }): ReactNode {
  const { id: providerId, name, enabled } = provider;
  const toggle = useCommand(() =>
    api.put(`${ROOT}/provider/{providerId}/status`, { providerId, data: !enabled }),
  );
  return (
    <RowActions>
      {!isBuiltIn(provider) && (
        <>
          <CopyValue label="Copy ID" value={providerId} />
          <ConfirmButton {...inRow} name={name} run={() => api.delete(ADAPTER, { providerId })}>
            Data that was already imported from this provider is kept.
          </ConfirmButton>
        </>
      )}
      <Button {...inRow} loading={toggle.isPending} onClick={() => toggle.mutate()}>
        {enabled ? 'Disable' : 'Enable'}
      </Button>
      <RowButton label="Edit" dialog={(onClose) => <ProviderDialog {...{ provider, onClose }} />} />
    </RowActions>
  );
}

export function ExternalProviders(): ReactNode {
  const mayEdit = useCan()('ExternalDataConfigurationEdit');
  const add = <NewButton label="New adapter" dialog={(onClose) => <ProviderDialog onClose={onClose} />} />;
  return (
    <Section title="External data providers" actions={mayEdit && add} flush>
      <Loaded read={useGet('/externaldataquery/api/providersconfiguration', {})}>
        {({ providersConfiguration }) => (
          <DataTable
            rows={providersConfiguration}
            keyOf={({ id }) => id}
            columns={[
              {
                title: 'Name',
                cell: (provider) => (
                  <>
                    {provider.name}
                    <Aside>
                      {isBuiltIn(provider)
                        ? 'The public register of LEIs. If you enable it, the names that analysts look up are sent to the register.'
                        : 'Custom adapter'}
                    </Aside>
                  </>
                ),
              },
              { title: 'Status', cell: ({ enabled }) => <Status of={enabled ? 'Enabled' : 'Disabled'} /> },
              { title: 'Address', width: '27%', cell: ({ url }) => <Aside>{url}</Aside> },
              mayEdit && {
                title: 'Actions',
                heading: null,
                cell: (provider) => <Actions provider={provider} />,
              },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}
