import { Autocomplete, Textarea, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { Loading } from '../ui/states.tsx';
import { ChoiceInput } from './choice-input.tsx';
import type { Common, InputProps, KindProps } from './input-props.ts';

const RichTextInput = lazy(() => import('./rich-text/input.tsx'));

function SearchInput({ field, value, onChange, common }: KindProps): ReactNode {
  const [typed, setTyped] = useState('');
  const [fieldValue] = useDebouncedValue(typed, 250);
  const { searchProviderId: providerId, datakey: fieldName } = field;
  const { data, error } = useGet(
    '/policyprovidersquery/api/external-adapter/suggestions/{providerId}',
    providerId && fieldValue.trim().length >= 2 ? { providerId, fieldName, fieldValue } : null,
    { keep: true, cached: true },
  );
  const failed = error !== null || data?.status === 'Error';
  return (
    <Autocomplete
      {...common}
      value={value}
      placeholder={providerId && !common.readOnly ? 'Type to search' : undefined}
      description={failed && 'The search is not answering. You can still type the value.'}
      inputWrapperOrder={['label', 'input', 'description', 'error']}
      data={[...new Set(data?.searchSuggestions.map((suggestion) => suggestion.value))]}
      filter={({ options }) => options}
      onChange={(text) => {
        setTyped(text);
        onChange(text);
      }}
    />
  );
}

/** The input for any type of field but a data group. */
export function FieldInput(props: InputProps): ReactNode {
  const { field, value, onChange, error } = props;
  const readOnly = Boolean(props.readOnly) || field.isLocked;
  const common: Common = {
    ...{ label: field.name, withAsterisk: field.isMandatory, error, readOnly },
    variant: readOnly ? 'filled' : 'default',
    'aria-required': field.isMandatory,
  };
  const text = {
    ...common,
    value,
    onChange: (event: { target: { value: string } }) => onChange(event.target.value),
  };
  switch (field.type) {
    case 'text':
      return <TextInput {...text} />;
    case 'number':
      return <TextInput {...text} inputMode="decimal" />;
    case 'date':
      return <TextInput {...text} type="date" max="9999-12-31" />;
    case 'textArea':
      return <Textarea {...text} autosize minRows={2} maxRows={14} />;
    case 'searchText':
      return <SearchInput {...props} common={common} />;
    case 'richText':
      return (
        <Suspense fallback={<Loading lines={3} />}>
          <RichTextInput {...props} common={common} />
        </Suspense>
      );
    default:
      return <ChoiceInput {...props} common={common} />;
  }
}
