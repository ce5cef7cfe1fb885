import {
  Autocomplete,
  MultiSelect,
  NumberInput,
  Select,
  Switch,
  TagsInput,
  Textarea,
  TextInput,
} from '@mantine/core';
import { createContext, useContext, type ReactNode } from 'react';
import { useDirectory } from '../ui/people.tsx';
import { bind, within, type Bound } from './edits.ts';

/** Makes every input below it read-only, as in a published version. */
export const ReadOnly = createContext(false);

export interface Labelled {
  label: string;
  /** The label is for screen readers alone, as in a table's row. */
  bare?: boolean;
  description?: string;
  placeholder?: string;
  required?: boolean;
  /** Makes this input read-only even in an editable form. */
  locked?: boolean;
  error?: string;
  w?: number | string;
  flex?: number | string;
}

export type Option = string | { value: string; label: string };
type Props<V> = Labelled & Bound<V | undefined>;

const MOST_SHOWN = 300;

function useCommon({
  label,
  bare,
  locked,
  description,
  placeholder,
  required,
  error,
  w,
  flex,
}: Labelled): object {
  const readOnly = useContext(ReadOnly) || Boolean(locked);
  return {
    ...{ description, required, error, w, flex, readOnly },
    ...(bare ? { 'aria-label': label } : { label }),
    placeholder: readOnly ? undefined : placeholder,
    variant: readOnly ? 'filled' : 'default',
    inputWrapperOrder: ['label', 'input', 'description', 'error'],
  };
}

export function Fields({ children }: { children: ReactNode }): ReactNode {
  return <div className="settings-grid">{children}</div>;
}

export function TextField(
  props: Props<string> & {
    type?: 'date' | 'url' | 'email';
    suggestions?: string[];
    rightSection?: ReactNode;
  },
): ReactNode {
  const { value = '', onChange, type, suggestions, rightSection } = props;
  const common = useCommon(props);
  if (suggestions) return <Autocomplete {...common} data={suggestions} value={value} onChange={onChange} />;
  return (
    <TextInput
      {...common}
      {...{ type, value, rightSection }}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

export function NoteField(props: Props<string>): ReactNode {
  const { value = '', onChange } = props;
  return (
    <Textarea
      {...useCommon(props)}
      className="settings-wide"
      autosize
      minRows={2}
      maxRows={12}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

export function NumberField(
  props: Props<number> & { min?: number; max?: number; whole?: boolean },
): ReactNode {
  const { value, onChange, min, max, whole } = props;
  return (
    <NumberInput
      {...useCommon(props)}
      {...{ min, max }}
      hideControls
      allowDecimal={!whole}
      value={value ?? ''}
      onValueChange={({ floatValue }, { source }) => (source as string) === 'event' && onChange(floatValue)}
    />
  );
}

export function FlagField({
  label,
  description,
  locked,
  value = false,
  onChange,
}: Props<boolean>): ReactNode {
  // Not disabled, which would make it too pale to read.
  const readOnly = useContext(ReadOnly);
  return (
    <Switch
      {...{ label, description }}
      disabled={locked && !readOnly}
      aria-readonly={readOnly}
      color={readOnly ? 'gray.7' : undefined}
      size="sm"
      checked={value}
      onChange={({ target }) => !readOnly && onChange(target.checked)}
    />
  );
}

/** Keeps a stored value among the options, even if it is no longer one of them. */
function withChosenOptions(options: readonly Option[], chosen: readonly string[]): Option[] {
  const known = new Set(options.map((each) => (typeof each === 'string' ? each : each.value)));
  return [...options, ...chosen.filter((each) => !known.has(each))];
}

export function ChoiceField<V extends string>(props: Props<V> & { options: readonly Option[] }): ReactNode {
  const { value, onChange, options, required } = props;
  return (
    <Select
      {...useCommon(props)}
      searchable
      selectFirstOptionOnChange
      clearable={!required}
      allowDeselect={false}
      limit={MOST_SHOWN}
      data={withChosenOptions(options, value ? [value] : [])}
      value={value || null}
      onChange={(choice) => onChange((choice ?? undefined) as V | undefined)}
    />
  );
}

/** With no options, anything may be typed, and Enter adds it. */
export function ChoicesField<V extends string>(
  props: Props<V[]> & { options?: readonly Option[]; suggestions?: string[] },
): ReactNode {
  const { value = [], options, suggestions } = props;
  const common = { ...useCommon(props), value, onChange: (all: string[]) => props.onChange(all as V[]) };
  if (!options)
    return (
      <TagsInput {...common} data={suggestions} limit={MOST_SHOWN} splitChars={[]} allowDuplicates={false} />
    );
  return (
    <MultiSelect
      {...common}
      searchable
      hidePickedOptions
      limit={MOST_SHOWN}
      data={withChosenOptions(options, value)}
    />
  );
}

interface Layers {
  geographic?: string[];
  businessRelated?: string[];
}

export function LayersFields(props: Bound<Layers | undefined>): ReactNode {
  const { accessLayers } = useDirectory();
  const at = bind(within(props));
  const optionsOf = (kind: string): Option[] =>
    accessLayers.filter(({ type }) => type === kind).map(({ dataKey, label }) => ({ value: dataKey, label }));
  return (
    <>
      <ChoicesField
        label="Geographic access layers"
        options={optionsOf('Geographic')}
        {...at('geographic')}
      />
      <ChoicesField
        label="Business access layers"
        options={optionsOf('BusinessRelated')}
        {...at('businessRelated')}
      />
    </>
  );
}

/** Options from a table of labels. */
export function optionsFrom(labels: Record<string, string>): Option[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}
