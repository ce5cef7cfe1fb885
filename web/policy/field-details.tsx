import type { ReactNode } from 'react';
import { fieldTypes, type FieldType } from '../../domain/policy/field.ts';
import { fieldTypeNames } from '../../domain/policy/print/words.ts';
import { useGet } from '../api/hooks.ts';
import { useSources, type ConditionScope, type Testable } from '../conditions/testable.ts';
import { bind, within, type Bound, type Editing } from '../configuration/edits.ts';
import { ChoiceField, ChoicesField, optionsFrom, TextField, type Option } from '../configuration/inputs.tsx';
import { useOptionsOf } from '../configuration/kind.ts';
import { useLookupValues } from '../forms/dictionary.ts';
import { choicesOf, only } from '../forms/values.ts';
import { inWords } from '../ui/format.ts';
import { fieldTypeOf, type Requirement } from './requirement.ts';

const sources = {
  lookup: { label: 'Lookup', queries: '/lookupquery/api/lookup' },
  link: { label: 'Linked lookup', queries: '/lookupquery/api/lookuplink' },
  dataGroup: { label: 'Data group', queries: '/policyquery/api/v2/data-group' },
} as const;

export function useProviders(type: 'Search' | 'Validation'): Option[] {
  const providers = useGet('/policyprovidersquery/api/provider', {}, { cached: true }).data ?? [];
  return providers.filter((each) => each.type === type).map(({ id, name }) => ({ value: id, label: name }));
}

/** A value of the field itself, as a default or a conditional value is. */
export function ValueField({
  self,
  ...props
}: Bound<string | undefined> & { self: Testable; label: string; description?: string }): ReactNode {
  const options = useLookupValues(self.lookupId);
  if (!options) return <TextField {...props} type={self.type === 'date' ? 'date' : undefined} />;
  if (!fieldTypes[self.type].multiple) return <ChoiceField {...props} options={options} />;
  return (
    <ChoicesField
      {...props}
      options={options}
      value={choicesOf(props.value ?? '')}
      onChange={(all) => props.onChange(all?.join('|'))}
    />
  );
}

/** Drops the settings that do not apply to the new field type. */
function retyped(requirement: Requirement, propertyType: FieldType): Requirement {
  const { dataField, validationRulesV2 = {} } = requirement;
  const [was, is] = [fieldTypes[fieldTypeOf(requirement)], fieldTypes[propertyType]];
  const sameSource = is.source !== undefined && was.source === is.source;
  const fitting: readonly string[] = ['mandatory', 'readOnly', ...is.rules];
  return {
    dataField: { ...(sameSource && dataField), propertyName: dataField?.propertyName, propertyType },
    uiDecoration: undefined,
    defaultValue: undefined,
    conditionalValues: propertyType === 'dataGroup' ? undefined : requirement.conditionalValues,
    validationRulesV2: only(validationRulesV2, (rule) => fitting.includes(rule)),
  };
}

function SourceField({
  source,
  ...props
}: Bound<string | undefined> & { source: keyof typeof sources; required: boolean }): ReactNode {
  return (
    <ChoiceField label={sources[source].label} options={useOptionsOf(sources[source].queries)} {...props} />
  );
}

export function FieldDetails({
  scope,
  self,
  ...editing
}: Editing<Requirement> & { scope: ConditionScope; self?: Testable }): ReactNode {
  const { value, change } = editing;
  const at = bind(editing);
  const inField = bind(within(at('dataField')));
  const inRules = bind(within(at('validationRulesV2')));
  const type = fieldTypeOf(value);
  const { source, sourceOptional, display } = fieldTypes[type];
  const searches = useProviders('Search');
  const relatives = (useSources(scope)[0]?.fields ?? [])
    .filter((each) => each.lookupId && each.datakey !== self?.datakey)
    .map(({ datakey, name }) => ({ value: datakey, label: name }));
  return (
    <>
      <ChoiceField<FieldType>
        label="Field type"
        required
        options={optionsFrom(fieldTypeNames)}
        value={type}
        onChange={(next = 'text') => change(retyped(value, next))}
      />
      {source && (
        <SourceField key={source} source={source} required={!sourceOptional} {...inField('propertyTypeId')} />
      )}
      {source === 'link' && (
        <ChoiceField
          label="Parent field"
          description="The value of the parent field limits the choices in this field."
          options={relatives}
          {...inField('linkedParentFieldPropertyName')}
        />
      )}
      {value.dataField?.linkChildFieldPropertyName && (
        <ChoiceField label="Child field" options={relatives} {...inField('linkChildFieldPropertyName')} />
      )}
      {display && (
        <ChoiceField
          label="Display type"
          required
          options={['dropdown', display].map((each) => ({ value: each, label: inWords(each) }))}
          {...at('uiDecoration')}
          value={value.uiDecoration ?? 'dropdown'}
        />
      )}
      {type === 'searchText' && (
        <ChoiceField label="Search provider" options={searches} {...inField('externalSearchApiProviderId')} />
      )}
      {type === 'date' && (
        <ChoiceField
          label="Validation time zone"
          placeholder="UTC"
          description="Date rules use this time zone to work out today’s date."
          options={Intl.supportedValuesOf('timeZone')}
          {...inRules('timeZoneId')}
        />
      )}
      {self && type !== 'dataGroup' && (
        <ValueField self={self} label="Default value" {...at('defaultValue')} />
      )}
    </>
  );
}
