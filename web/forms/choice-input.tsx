import {
  Checkbox,
  CloseButton,
  Group,
  MultiSelect,
  Radio,
  Select,
  TagsInput,
  TextInput,
} from '@mantine/core';
import type { ReactNode } from 'react';
import { useDictionary, useLookupValues } from './dictionary.ts';
import type { KindProps } from './input-props.ts';
import { choicesOf, type Field } from './values.ts';

const MOST_SHOWN = 300;

export function holdsSeveral(type: Field['type']): boolean {
  return ['multiselect', 'multiselectLink', 'status'].includes(type);
}

/** Dropdowns, radio buttons and checkboxes, on a lookup or a linked lookup; and statuses, which may have none. */
export function ChoiceInput({ field, value, onChange, common }: KindProps): ReactNode {
  const { lookupId, linked, display } = field;
  const { labelOf } = useDictionary();
  const values = useLookupValues(linked ? null : lookupId);
  const several = holdsSeveral(field.type);
  const chosen = several ? choicesOf(value) : [value].filter(Boolean);
  // A stored choice stays when its lookup drops it.
  const choices = [...new Set([...(linked?.choices ?? values ?? []), ...chosen])];
  const setAll = (all: string[]): void => onChange(all.join('|'));
  const waiting = linked?.choices.length === 0 ? `Depends on ${labelOf(linked.parent)}` : undefined;
  const { variant: _variant, readOnly, 'aria-required': _required, ...wrapper } = common;

  if (!lookupId && !linked) {
    if (several) return <TagsInput {...common} value={chosen} onChange={setAll} splitChars={['|']} />;
    return <TextInput {...common} value={value} onChange={({ target }) => onChange(target.value)} />;
  }
  if (display === 'checkboxes') {
    return (
      <Checkbox.Group {...wrapper} description={waiting} value={chosen} onChange={setAll}>
        <Group gap="8px 16px" mt={8} mb={4}>
          {choices.map((choice) => (
            <Checkbox key={choice} value={choice} label={choice} disabled={readOnly} />
          ))}
        </Group>
      </Checkbox.Group>
    );
  }
  if (display === 'radioButtons') {
    return (
      <Radio.Group {...wrapper} description={waiting} value={value} onChange={onChange}>
        <Group gap="8px 16px" mt={8} mb={4} mih={22}>
          {choices.map((choice) => (
            <Radio key={choice} value={choice} label={choice} disabled={readOnly} />
          ))}
          {value && !readOnly && !field.isMandatory && (
            <CloseButton size="sm" aria-label={`Clear ${field.name}`} onClick={() => onChange('')} />
          )}
        </Group>
      </Radio.Group>
    );
  }
  const dropdown = { ...common, data: choices, searchable: true, limit: MOST_SHOWN, placeholder: waiting };
  if (several) return <MultiSelect {...dropdown} value={chosen} onChange={setAll} hidePickedOptions />;
  return (
    <Select
      {...dropdown}
      clearable
      allowDeselect={false}
      selectFirstOptionOnChange
      value={value || null}
      onChange={(choice) => onChange(choice ?? '')}
    />
  );
}
