import type { ReactNode } from 'react';
import { suggestDatakey } from '../../domain/policy/field.ts';
import { bind, within, type Bound, type Editing } from '../configuration/edits.ts';
import {
  ChoicesField,
  FlagField,
  LayersFields,
  NoteField,
  NumberField,
  TextField,
} from '../configuration/inputs.tsx';
import { useNamedLookup } from '../forms/dictionary.ts';
import type { Requirement } from './requirement.ts';

export function DocumentDetails(editing: Editing<Requirement>): ReactNode {
  const at = bind(editing);
  const types = new Map(useNamedLookup('Document Type').map((label) => [suggestDatakey(label), label]));
  return (
    <>
      <ChoicesField
        label="Acceptable documents"
        description="Leave empty to accept any type of document."
        options={[...types].map(([value, label]) => ({ value, label }))}
        {...at('acceptableDocumentDataKeys')}
      />
      <LayersFields {...at('documentAccessLayers')} />
      <NoteField label="Description of the document" {...at('documentDescription')} />
    </>
  );
}

interface Rule {
  active?: boolean;
  minValue?: number;
  maxValue?: number;
}

function RuleFlag({
  value,
  onChange,
  ...flag
}: Bound<Rule | undefined> & { label: string; description?: string }): ReactNode {
  return <FlagField {...flag} value={value?.active} onChange={(active) => onChange({ ...value, active })} />;
}

function RuleBound({
  value,
  onChange,
  label,
  end,
}: Bound<Rule | undefined> & { label: string; end: 'minValue' | 'maxValue' }): ReactNode {
  const set = (bound: number | undefined): void => {
    const next = { ...value, [end]: bound };
    onChange({ ...next, active: (next.minValue ?? next.maxValue) !== undefined });
  };
  return <NumberField label={label} whole min={0} value={value?.[end]} onChange={set} />;
}

export function OwnershipDetails(editing: Editing<Requirement>): ReactNode {
  const at = bind(editing);
  const rule = bind(within(bind(within(at('ownershipValidationRule')))('ownershipValidationData')));
  return (
    <>
      <ChoicesField
        label="Types of party"
        options={useNamedLookup('Association Type')}
        {...at('partyTypes')}
      />
      <ChoicesField
        label="Entity types of the parties"
        placeholder="Any"
        options={['Company', 'Individual', 'Other']}
        {...at('relatedPartyEntityTypes')}
      />
      <NumberField
        label="Threshold in per cent"
        min={0}
        max={100}
        description="The requirement covers only parties that own, or may own, at least this share."
        {...at('uboThreshold')}
      />
      <RuleBound label="Minimum number of parties" end="minValue" {...rule('partyCount')} />
      <RuleBound label="Maximum number of parties" end="maxValue" {...rule('partyCount')} />
      <FlagField label="Direct relationships only" {...at('directAssociationsOnly')} />
      <RuleFlag
        label="All such parties must be added"
        description="The share of the client that is not yet explained must be below the threshold."
        {...rule('addAllParties')}
      />
      <FlagField
        label="Identify and verify the parties"
        description="Each party needs its own data and documents."
        {...at('idvOn')}
      />
      {editing.value.idvOn && (
        <>
          <RuleFlag label="Verification is mandatory" {...rule('idvIsMandatory')} />
          <RuleFlag label="Verify every party" {...rule('idvAllParties')} />
          <RuleBound label="Minimum number to verify" end="minValue" {...rule('idvPartyCount')} />
          <TextField label="Name of the verification" {...at('idvName')} />
          <TextField label="Tooltip of the verification" {...at('idvTooltip')} />
        </>
      )}
    </>
  );
}
