import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import type { Plain, RequestSchema, ResponseSchema } from '../api/types.ts';
import { bind, plain, within, type Editing } from '../configuration/edits.ts';
import {
  ChoiceField,
  ChoicesField,
  FlagField,
  NoteField,
  NumberField,
  optionsFrom,
  TextField,
} from '../configuration/inputs.tsx';
import { ItemList } from '../configuration/item-list.tsx';
import { Aside, RecordDialog } from '../configuration/records.tsx';
import { Failure } from '../ui/states.tsx';
import { LISTS, PROVIDER, type Provider } from './setup.ts';

export type ConfigurationSet = ResponseSchema<'ScreeningConfigurationSet'>;
type Values = Partial<Record<string, string>>;
type Setting = Plain<RequestSchema<'ScreeningProvider'>>['additionalSettingsSchema'][number];

interface Props {
  provider: Provider;
  onClose: () => void;
}

export const SET = `${PROVIDER}/configuration-set/{configurationSetId}` as const;

export function labelsOf({ kind, additionalSettingsSchema }: Provider): Record<string, string> {
  if (kind === 'BuiltIn')
    return { lists: 'Lists', threshold: 'Threshold', exactNamesAlert: 'An exact name always alerts' };
  return Object.fromEntries(additionalSettingsSchema.map(({ fieldId, name }) => [fieldId, name || fieldId]));
}

function BuiltInSettings({
  value: { lists, threshold, exactNamesAlert },
  change,
}: Editing<Values>): ReactNode {
  const read = useGet(LISTS, {});
  return (
    <>
      <Failure error={read.error} title="The lists could not be loaded" />
      <ChoicesField
        label="Lists"
        description="Leave empty to search every list."
        options={read.data?.map(({ name }) => name) ?? []}
        value={lists ? lists.split('|') : []}
        onChange={(names = []) => change({ lists: names.join('|') })}
      />
      <NumberField
        label="Threshold"
        description="The score, from 50 to 100, at which a name is a possible match. A lower threshold finds more matches, including more false ones."
        placeholder="Standard"
        value={threshold ? Number(threshold) : undefined}
        onChange={(score) => change({ threshold: score?.toString() })}
      />
      <FlagField
        label="An exact name always alerts"
        description="Otherwise a common name is no match when the date of birth differs. Expect more false alerts for common names."
        value={exactNamesAlert?.toLowerCase() === 'true'}
        onChange={(on) => change({ exactNamesAlert: on ? 'true' : undefined })}
      />
    </>
  );
}

function DefinedSettings({ provider, editing }: { provider: Provider; editing: Editing<Values> }): ReactNode {
  const isOn = (fieldId: string): boolean => editing.value[fieldId]?.toLowerCase() === 'true';
  return provider.additionalSettingsSchema.map(({ fieldId, name, type, mandatory, enabledBy }) => {
    const label = name || fieldId;
    if (enabledBy && !isOn(enabledBy)) return null;
    return type === 'boolean' ? (
      <FlagField
        key={fieldId}
        label={label}
        value={isOn(fieldId)}
        onChange={(on) => editing.change({ [fieldId]: String(on) })}
      />
    ) : (
      <TextField key={fieldId} label={label} required={mandatory} {...bind(editing)(fieldId)} />
    );
  });
}

export function SetDialog({ provider, set, onClose }: Props & { set?: ConfigurationSet }): ReactNode {
  const { id: providerId, additionalSettingsSchema: schema } = provider;
  // A mandatory switch that is left off must still say so.
  const off = schema
    .filter(({ type, mandatory }) => type === 'boolean' && mandatory)
    .map(({ fieldId }) => ({ fieldId, value: 'false' }));
  const values: Values = Object.fromEntries(
    [...off, ...(set?.additionalSettings ?? [])].map(({ fieldId, value }) => [fieldId, value ?? '']),
  );
  return (
    <RecordDialog
      title={set ? `Edit ${set.name ?? ''}` : 'New configuration set'}
      initial={{ name: set?.name ?? '', description: set?.description ?? '', values }}
      labels={labelsOf(provider)}
      save={async ({ values: given, ...rest }) => {
        const data = {
          ...rest,
          additionalSettings: Object.entries(given).flatMap(([fieldId, value]) =>
            value ? { fieldId, value } : [],
          ),
        };
        await (set
          ? api.patch(SET, { providerId, configurationSetId: set.id, data })
          : api.post(`${PROVIDER}/configuration-set`, { providerId, data }));
      }}
      onClose={onClose}
    >
      {(editing) => {
        const at = bind(editing);
        const settings = within<Values>(at('values'));
        return (
          <>
            <TextField label="Name" required {...at('name')} />
            <NoteField label="Description" {...at('description')} />
            {provider.kind === 'BuiltIn' ? (
              <BuiltInSettings {...settings} />
            ) : (
              <DefinedSettings provider={provider} editing={settings} />
            )}
          </>
        );
      }}
    </RecordDialog>
  );
}

const types = optionsFrom({ text: 'Text', number: 'Number', boolean: 'Yes or no' });

/** Says which settings the sets of an adapter have. */
export function SettingsDialog({ provider, onClose }: Props): ReactNode {
  return (
    <RecordDialog<{ additionalSettingsSchema: Setting[] }>
      title="Define settings"
      size="xl"
      initial={{ additionalSettingsSchema: plain(provider.additionalSettingsSchema) }}
      labels={labelsOf(provider)}
      save={(data) => api.put(`${PROVIDER}/settings-schema`, { providerId: provider.id, data })}
      onClose={onClose}
    >
      {(editing) => (
        <>
          <Aside>
            Define the settings that this adapter accepts. Each configuration set gives them values, and the
            adapter receives each value under the setting’s key.
          </Aside>
          <ItemList<Setting>
            noun="setting"
            flat
            blank={() => ({ fieldId: '', type: 'text' })}
            {...bind(editing)('additionalSettingsSchema')}
          >
            {(setting) => {
              const at = bind(setting);
              return (
                <Group gap="xs" wrap="nowrap">
                  <TextField label="Label" bare placeholder="Label" flex={1} {...at('name')} />
                  <TextField label="Key" bare placeholder="Key" required flex={1} {...at('fieldId')} />
                  <ChoiceField label="Type" bare required w={130} options={types} {...at('type')} />
                  <FlagField label="Mandatory" {...at('mandatory')} />
                </Group>
              );
            }}
          </ItemList>
        </>
      )}
    </RecordDialog>
  );
}
