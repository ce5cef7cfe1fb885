import type { ReactNode } from 'react';
import type { RuleName } from '../../domain/policy/rules.ts';
import { useGet } from '../api/hooks.ts';
import { bind, type Bound, type Editing } from '../configuration/edits.ts';
import { ChoiceField, Fields, FlagField, NumberField, TextField } from '../configuration/inputs.tsx';
import { useLookupValues } from '../forms/dictionary.ts';
import { only, own } from '../forms/values.ts';
import { useProviders } from './field-details.tsx';

type Counts = Record<string, number>;

/** The parameters of all validation rules. Each rule uses a few of them. */
export interface Parameters {
  errorMessage?: string;
  regexValue?: string;
  isCaseSensitive?: boolean;
  excludedCharacters?: string[];
  minValue?: number;
  maxValue?: number;
  minDate?: string;
  maxDate?: string;
  providerId?: string;
  overallMinimumCount?: number;
  overallMaximumCount?: number;
  requiredTypesMinCount?: Counts;
  requiredTypesMaxCount?: Counts;
}

/** A count for each choice of the data group's primary field. */
function CountsByType({
  groupId,
  value = {},
  onChange,
}: Bound<Counts | undefined> & { groupId?: string }): ReactNode {
  const group = useGet('/policyquery/api/v2/data-group/{id}', groupId ? { id: groupId } : null).data;
  const primary = group?.dataGroupFields.find(
    ({ dataField }) => dataField?.propertyName === group.primaryDataGroupField,
  )?.dataField;
  const types = useLookupValues(primary?.propertyType === 'select' ? primary.propertyTypeId : null) ?? [];
  const chosen = Object.keys(value);
  const set = (type: string, count: number | undefined): void =>
    onChange(count === undefined ? only(value, (key) => key !== type) : { ...value, [type]: count });
  const few = types.length <= 8;
  return (
    <>
      {[...new Set([...(few ? types : []), ...chosen])].map((type) => (
        <NumberField
          key={type}
          label={`Rows of the type ${type}`}
          whole
          min={0}
          value={own(value, type)}
          onChange={(count) => set(type, count)}
        />
      ))}
      {!few && (
        <ChoiceField
          label="Count another type"
          options={types}
          value={undefined}
          onChange={(type) => type && set(type, 1)}
        />
      )}
    </>
  );
}

export function RuleParameters({
  rule,
  groupId,
  ...editing
}: Editing<Parameters> & { rule: RuleName; groupId?: string }): ReactNode {
  const at = bind(editing);
  const validators = useProviders('Validation');
  const range = (unit: string, whole: boolean): ReactNode => (
    <>
      <NumberField label={`Minimum ${unit}`} whole={whole} {...at('minValue')} />
      <NumberField label={`Maximum ${unit}`} whole={whole} {...at('maxValue')} />
    </>
  );
  const inputs: Partial<Record<RuleName, ReactNode>> = {
    regex: (
      <>
        <TextField
          label="Regular expression"
          required
          description="Begin it with ^ and end it with $ to test the whole value."
          {...at('regexValue')}
        />
        <FlagField
          label="Case sensitive"
          {...at('isCaseSensitive')}
          value={editing.value.isCaseSensitive ?? true}
        />
      </>
    ),
    specialCharacters: (
      <TextField
        label="Permitted characters"
        description="Characters to allow in addition to letters, digits and spaces."
        value={editing.value.excludedCharacters?.join('')}
        onChange={(text = '') => editing.change({ excludedCharacters: Array.from(text) })}
      />
    ),
    characterLimit: range('characters', true),
    numberLimit: range('value', false),
    multiSelectLimit: range('choices', true),
    dateLimit: (
      <>
        <TextField label="Earliest" type="date" {...at('minDate')} />
        <TextField label="Latest" type="date" {...at('maxDate')} />
      </>
    ),
    collectionMinimumCount: (
      <>
        <NumberField label="Total rows" whole min={0} {...at('overallMinimumCount')} />
        <CountsByType groupId={groupId} {...at('requiredTypesMinCount')} />
      </>
    ),
    collectionMaximumCount: (
      <>
        <NumberField label="Total rows" whole min={0} {...at('overallMaximumCount')} />
        <CountsByType groupId={groupId} {...at('requiredTypesMaxCount')} />
      </>
    ),
    externalProvider: <ChoiceField label="Provider" required options={validators} {...at('providerId')} />,
  };
  return (
    <Fields>
      {inputs[rule]}
      <TextField label="Error message" placeholder="The default message" {...at('errorMessage')} />
    </Fields>
  );
}
