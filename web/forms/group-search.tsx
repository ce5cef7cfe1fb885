import { Radio, Stack, Text, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client.ts';
import { usePost } from '../api/hooks.ts';
import { Dialog } from '../ui/dialog.tsx';
import { inWords } from '../ui/format.ts';
import { Failure, Loaded } from '../ui/states.tsx';
import { own, type Field, type Row } from './values.ts';

interface Props {
  search: NonNullable<NonNullable<Field['dataGroup']>['search']>;
  onFound: (row: Row) => void;
  onClose: () => void;
}

/** Looks a row up at a data group's provider. */
export function GroupSearch({ search: { providerId, name, fields }, onFound, onClose }: Props): ReactNode {
  const [typed, setTyped] = useState<Row>({});
  const [asked] = useDebouncedValue(typed, 300);
  const [suggestionId, setSuggestionId] = useState('');
  const searchFields = Object.entries(asked)
    .filter(([, text]) => text.trim())
    .map(([fieldName, fieldValue]) => ({ fieldName, fieldValue }));
  const found = usePost(
    '/policyprovidersquery/api/external-adapter/suggestions',
    searchFields.length > 0 ? { data: { providerId, searchFields } } : null,
    { cached: true },
  );
  const fetchRow = async (): Promise<void> => {
    const { status, message, values } = await api.post(
      '/policyprovidersquery/api/external-adapter/suggestion/details',
      { data: { providerId, suggestionId } },
    );
    if (status !== 'Ok') throw new Error(message ?? `${name} returned no details for this result.`);
    onFound(Object.fromEntries(values.map(({ fieldName, fieldValue }) => [fieldName, fieldValue ?? ''])));
  };
  return (
    <Dialog
      title={`Search ${name}`}
      action="Use this one"
      disabled={!suggestionId}
      run={fetchRow}
      onClose={onClose}
    >
      {fields.map((field) => (
        <TextInput
          key={field.name}
          label={field.label ?? inWords(field.name)}
          data-autofocus
          value={own(typed, field.name) ?? ''}
          onChange={({ target }) => {
            setTyped({ ...typed, [field.name]: target.value });
            setSuggestionId('');
          }}
        />
      ))}
      {searchFields.length > 0 && (
        <Loaded read={found} lines={2}>
          {({ status, message, searchSuggestions }) =>
            status === 'Ok' ? (
              <Radio.Group label="Results" value={suggestionId} onChange={setSuggestionId}>
                <Stack gap="xs" mt={6}>
                  {searchSuggestions.map(({ id, displayValue }) => (
                    <Radio key={id} value={id} label={displayValue ?? id} />
                  ))}
                  {searchSuggestions.length === 0 && <Text size="sm">Nothing was found.</Text>}
                </Stack>
              </Radio.Group>
            ) : (
              <Failure error={new Error(message ?? `${name} is not answering.`)} />
            )
          }
        </Loaded>
      )}
    </Dialog>
  );
}
