import { Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useCommand } from '../api/hooks.ts';
import { Aside, ConfirmButton, inRow, NewButton, RowActions, RowButton } from '../configuration/records.tsx';
import { Chip } from '../ui/chip.tsx';
import { DialogButton } from '../ui/dialog.tsx';
import { Section } from '../ui/page.tsx';
import { Empty } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { labelsOf, SET, SetDialog, SettingsDialog, type ConfigurationSet } from './set-dialogs.tsx';
import { PROVIDER, useMayEdit, type Provider } from './setup.ts';

function Settings({ provider, set }: { provider: Provider; set: ConfigurationSet }): ReactNode {
  const labels = new Map(Object.entries(labelsOf(provider)));
  const given = set.additionalSettings.filter(({ value }) => value);
  const inWords = (fieldId: string, value: string): string => {
    if (provider.kind === 'BuiltIn') return value.replaceAll('|', ', ');
    const isFlag = provider.additionalSettingsSchema.some(
      (each) => each.fieldId === fieldId && each.type === 'boolean',
    );
    if (!isFlag) return value;
    return value.toLowerCase() === 'true' ? 'Yes' : 'No';
  };
  if (given.length === 0) return 'Standard';
  return given.map(({ fieldId, value }) => (
    <div key={fieldId}>
      {labels.get(fieldId) ?? fieldId}: {inWords(fieldId, value ?? '')}
    </div>
  ));
}

export function ConfigurationSets({
  provider,
  onTest,
}: {
  provider: Provider;
  onTest: (setId: string) => void;
}): ReactNode {
  const { id: providerId, defaultConfigurationSetId: defaultId } = provider;
  const mayEdit = useMayEdit();
  const choose = useCommand((id: string) =>
    api.patch(PROVIDER, { providerId, data: { defaultConfigurationSetId: id } }),
  );
  const actions = (
    <>
      {provider.kind === 'Adapter' && (
        <DialogButton
          label="Define settings"
          size="xs"
          dialog={(onClose) => <SettingsDialog {...{ provider, onClose }} />}
        />
      )}
      <NewButton
        label="New set"
        variant="default"
        dialog={(onClose) => <SetDialog {...{ provider, onClose }} />}
      />
    </>
  );
  const actionsOf = (set: ConfigurationSet): ReactNode => (
    <RowActions>
      {set.id !== defaultId && (
        <>
          <Button {...inRow} onClick={() => choose.mutate(set.id)}>
            Make default
          </Button>
          <ConfirmButton
            {...inRow}
            name={set.name ?? ''}
            run={() => api.delete(SET, { providerId, configurationSetId: set.id })}
          >
            After you delete this set, any search that asks for it will fail.
          </ConfirmButton>
        </>
      )}
      <Button {...inRow} onClick={() => onTest(set.id)}>
        Test
      </Button>
      <RowButton label="Edit" dialog={(onClose) => <SetDialog {...{ provider, set, onClose }} />} />
    </RowActions>
  );
  return (
    <Section title="Configuration sets" actions={mayEdit && actions} flush>
      <DataTable
        rows={provider.configurationSets}
        keyOf={({ id }) => id}
        empty={
          <Empty title="No configuration sets">
            A configuration set is a named group of search settings. Without one, the provider uses its
            standard settings.
          </Empty>
        }
        columns={[
          {
            title: 'Name',
            cell: ({ id, name, description }) => (
              <>
                <Group gap="xs">
                  {name}
                  {id === defaultId && <Chip tone="busy">Default</Chip>}
                </Group>
                <Aside>{description}</Aside>
              </>
            ),
          },
          { title: 'Settings', cell: (set) => <Settings {...{ provider, set }} /> },
          mayEdit && { title: 'Actions', heading: null, cell: actionsOf },
        ]}
      />
    </Section>
  );
}
