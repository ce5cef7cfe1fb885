import { Group, Select } from '@mantine/core';
import { useContext, type ReactNode } from 'react';
import { isRowOperator, type Operand } from '../../domain/conditions/condition.ts';
import { operatorPhrases } from '../../domain/conditions/describe.ts';
import { fieldTypes } from '../../domain/policy/field.ts';
import type { Bound } from '../configuration/edits.ts';
import { ChoiceField, ChoicesField, ReadOnly, TextField } from '../configuration/inputs.tsx';
import { useLookupValues } from '../forms/dictionary.ts';
import { inWords } from '../ui/format.ts';
import type { Source, Testable } from './testable.ts';

type Operator = NonNullable<Operand['operation']>;

const presence: Operator[] = ['isDefined', 'isNotDefined'];
const comparisons: Operator[] = [
  'greaterThan',
  'greaterThanOrEqual',
  'lessThan',
  'lessThanOrEqual',
  'between',
];
const datePhrases: Partial<Record<Operator, string>> = {
  greaterThan: 'is after',
  greaterThanOrEqual: 'is on or after',
  lessThan: 'is before',
  lessThanOrEqual: 'is on or before',
};

function operatorsFor({ type, lookupId, choices }: Testable): [Operator, ...Operator[]] {
  if (type === 'dataGroup') return ['any', 'all', 'none', ...presence];
  if (type === 'number' || type === 'date') return ['equal', 'notEqual', ...comparisons, ...presence];
  if (fieldTypes[type].multiple) return ['contains', 'notContains', ...presence];
  const textual: Operator[] =
    (lookupId ?? choices) ? [] : ['contains', 'notContains', 'startsWith', 'endsWith'];
  return ['equal', 'notEqual', ...textual, ...presence];
}

/** The field that a test names. One that policy no longer has is tested as text. */
export function testedBy(
  { fieldName = '', dataSource = '' }: Operand,
  sources: Source[],
): [Source | undefined, Testable] {
  const named = /^entityData(Metadata)?$/i.test(dataSource) ? '' : dataSource.toLowerCase();
  for (const source of sources) {
    const own = source.dataSource?.toLowerCase() ?? '';
    const fits = own === named || (dataSource === '' && own === 'currentdatagroupitem');
    const field = fits && source.fields.find(({ datakey }) => datakey === fieldName);
    if (field) return [source, field];
  }
  return [undefined, { datakey: fieldName, name: inWords(fieldName), type: 'text' }];
}

function Values({ field, value: test, onChange }: Bound<Operand> & { field: Testable }): ReactNode {
  const { operation = 'equal', value = [] } = test;
  const options = useLookupValues(field.lookupId) ?? field.choices;
  if (presence.includes(operation) || isRowOperator(operation)) return null;
  const typed = field.type === 'date' || field.type === 'number';
  if (!comparisons.includes(operation) && (!typed || value.length > 1)) {
    const placeholder = value.length > 0 ? undefined : options ? 'Choose' : 'Type, then press Enter';
    return (
      <ChoicesField
        label="Values"
        bare
        flex="2 1 180px"
        {...{ value, options, placeholder }}
        onChange={(all) => onChange({ ...test, value: all })}
      />
    );
  }
  const labels = operation === 'between' ? ['From', 'To'] : ['Value'];
  return labels.map((label, index) => (
    <TextField
      key={label}
      {...{ label, placeholder: label }}
      bare
      flex="1 1 110px"
      type={field.type === 'date' ? 'date' : undefined}
      value={value[index]}
      onChange={(text = '') =>
        onChange({ ...test, value: labels.map((_each, at) => (at === index ? text : (value[at] ?? ''))) })
      }
    />
  ));
}

/** A field, an operator that fits its type, and the values that it takes. */
export function TestRow({ sources, ...bound }: Bound<Operand> & { sources: Source[] }): ReactNode {
  const { value: test, onChange } = bound;
  const readOnly = useContext(ReadOnly);
  const [source, field] = testedBy(test, sources);
  const keyOf = (from: Source | undefined, { datakey }: Testable): string =>
    `${from?.label ?? ''}:${datakey}`;
  const data = sources.map((from, index) => ({
    group: from.label,
    items: from.fields.map((each) => ({
      value: keyOf(from, each),
      label: from.dataSource && index > 0 ? `${from.label}: ${each.name}` : each.name,
    })),
  }));
  const dropped = test.fieldName && !source ? [{ value: keyOf(source, field), label: field.name }] : [];
  const choose = (key: string | null): void => {
    for (const from of sources) {
      const chosen = from.fields.find((each) => keyOf(from, each) === key);
      if (!chosen) continue;
      const valueType = fieldTypes[chosen.type].multiple ? 'multiselect' : chosen.type;
      const [operation] = operatorsFor(chosen);
      onChange({ fieldName: chosen.datakey, dataSource: from.dataSource, valueType, operation });
    }
  };
  const chooseOperator = (operation: Operator | undefined): void => {
    const most = operation === 'between' ? 2 : comparisons.includes(operation ?? 'equal') ? 1 : Infinity;
    const ofRows = isRowOperator(operation);
    const value = ofRows || presence.includes(operation ?? 'equal') ? undefined : test.value?.slice(0, most);
    onChange({ ...test, operation, value, operands: ofRows ? test.operands : undefined });
  };
  const phraseOf = (operator: Operator): string =>
    (field.type === 'date' ? datePhrases[operator] : undefined) ?? operatorPhrases[operator];
  const operators = [...new Set([...operatorsFor(field), test.operation ?? 'equal'])];
  return (
    <Group gap={6} align="flex-start" flex={1}>
      <Select
        aria-label="Field"
        placeholder="Choose a field"
        flex="2 1 180px"
        {...{ readOnly, variant: readOnly ? 'filled' : 'default' }}
        required
        searchable
        selectFirstOptionOnChange
        allowDeselect={false}
        limit={300}
        data={[...dropped, ...data]}
        value={test.fieldName ? keyOf(source, field) : null}
        onChange={choose}
      />
      {test.fieldName && (
        <>
          <ChoiceField
            label="Operator"
            bare
            required
            w={170}
            options={operators.map((operator) => ({ value: operator, label: phraseOf(operator) }))}
            value={test.operation}
            onChange={chooseOperator}
          />
          <Values {...bound} field={field} />
        </>
      )}
    </Group>
  );
}
