import { Group, Input } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import type { Plain, RequestSchema, ResponseSchema } from '../api/types.ts';
import { bind, plain, type Editing } from '../configuration/edits.ts';
import { ChoiceField, ChoicesField, Fields, optionsFrom, TextField } from '../configuration/inputs.tsx';
import { ItemList } from '../configuration/item-list.tsx';
import { useOptionsOf } from '../configuration/kind.ts';
import { RecordDialog } from '../configuration/records.tsx';
import { KeyFields, keyLabels, newKeys, type Keys } from '../configuration/secrets.tsx';

export type PolicyProvider = ResponseSchema<'PolicyProvider'>;
type Form = Omit<Plain<RequestSchema<'PolicyProvider'>>, 'id' | 'version'> & Keys & { version?: number };

export const PROVIDER = '/policyproviderscommand/api/provider/{providerId}';

export const typeNames: Record<PolicyProvider['type'], string> = {
  Search: 'Search',
  DataGroupSearch: 'Data group search',
  Validation: 'Validation',
};

const purposes: Record<PolicyProvider['type'], string> = {
  Search: 'Suggests values while someone types.',
  DataGroupSearch: 'Fills a whole row, such as an address.',
  Validation: 'Checks a value before it is saved.',
};

const labels = {
  ...keyLabels,
  name: 'Name',
  serviceUrl: 'Address',
  detailsUrl: 'Address for details',
  dataGroupId: 'Data group',
  searchFieldsConfigs: 'What people search by',
  resultFieldsConfig: 'Fields that the provider fills',
};

/** The fields of the active version of a data group. */
export function useGroupFields(id: string | null | undefined): { value: string; label: string }[] {
  const group = useGet('/policyquery/api/v2/data-group/{id}', id ? { id } : null).data;
  return (group?.dataGroupFields ?? []).map(({ name, dataField }) => ({
    value: dataField?.propertyName ?? '',
    label: name ?? '',
  }));
}

function Mapping({ editing }: { editing: Editing<Form> }): ReactNode {
  const { value, change } = editing;
  const at = bind(editing);
  return (
    <>
      <Fields>
        <TextField
          label={labels.detailsUrl}
          type="url"
          placeholder="https://"
          required
          {...at('detailsUrl')}
        />
        <ChoiceField
          label={labels.dataGroupId}
          required
          options={useOptionsOf('/policyquery/api/v2/data-group')}
          value={value.dataGroupId}
          onChange={(dataGroupId) => change({ dataGroupId, resultFieldsConfig: [] })}
        />
      </Fields>
      <Input.Wrapper label={labels.searchFieldsConfigs} labelElement="div" required>
        <ItemList<{ name: string; label?: string }>
          noun="search box"
          flat
          blank={() => ({ name: '' })}
          {...at('searchFieldsConfigs')}
        >
          {(box) => (
            <Group gap={6}>
              <TextField label="Label" bare placeholder="Label" flex={1} {...bind(box)('label')} />
              <TextField
                label="Sent as"
                bare
                placeholder="The provider’s parameter name"
                required
                flex={1}
                {...bind(box)('name')}
              />
            </Group>
          )}
        </ItemList>
      </Input.Wrapper>
      <ChoicesField
        label={labels.resultFieldsConfig}
        description="The provider must answer with each field’s datakey."
        options={useGroupFields(value.dataGroupId)}
        value={value.resultFieldsConfig?.map(({ dataKey }) => dataKey)}
        onChange={(keys = []) => change({ resultFieldsConfig: keys.map((dataKey) => ({ dataKey })) })}
      />
    </>
  );
}

export function PolicyProviderDialog({
  provider,
  onClose,
}: {
  provider?: PolicyProvider;
  onClose: () => void;
}): ReactNode {
  const save = async (form: Form): Promise<void> => {
    const { dataGroupId, detailsUrl, searchFieldsConfigs, resultFieldsConfig, ...common } = form;
    const mapping = { dataGroupId, detailsUrl, searchFieldsConfigs, resultFieldsConfig };
    const data = { ...common, ...(form.type === 'DataGroupSearch' && mapping) };
    await (provider
      ? api.put(PROVIDER, { providerId: provider.id, data })
      : api.post('/policyproviderscommand/api/provider', { data }));
  };
  return (
    <RecordDialog<Form>
      title={provider ? `Edit ${provider.name}` : 'New API provider'}
      initial={provider ? plain(provider) : { name: '', serviceUrl: '', type: 'Search', ...newKeys }}
      {...{ labels, save, onClose }}
    >
      {(editing) => {
        const at = bind(editing);
        const { type } = editing.value;
        return (
          <>
            <Fields>
              <TextField label="Name" required {...at('name')} />
              <ChoiceField
                label="Type"
                description={purposes[type]}
                required
                locked={Boolean(provider)}
                options={optionsFrom(typeNames)}
                {...at('type')}
              />
            </Fields>
            <TextField label="Address" type="url" placeholder="https://" required {...at('serviceUrl')} />
            {type === 'DataGroupSearch' && <Mapping editing={editing} />}
            <KeyFields editing={editing} stored={Boolean(provider)} />
          </>
        );
      }}
    </RecordDialog>
  );
}
