import './risk-models.css';
import { Checkbox, Group, Stack } from '@mantine/core';
import { useContext, type ReactNode } from 'react';
import { unique } from '../../domain/collections.ts';
import type { Factor, FactorGroup, RiskModel } from '../../domain/risk/models.ts';
import { useGet } from '../api/hooks.ts';
import { bind, type Bound, type Editing } from '../configuration/edits.ts';
import {
  ChoiceField,
  NumberField,
  optionsFrom,
  ReadOnly,
  TextField,
  type Option,
} from '../configuration/inputs.tsx';
import { ItemList } from '../configuration/item-list.tsx';
import type { Head } from '../configuration/kind.ts';
import { VersionPage, type Editor } from '../configuration/version-page.tsx';
import { useImpactTab } from '../policy/impact-tab.tsx';
import { Section } from '../ui/page.tsx';
import { useFactorOptions } from './factors.ts';
import { riskModels } from './kinds.ts';
import { TryButton } from './try-button.tsx';

type Model = Head & RiskModel;

interface FactorOptions {
  fields: Option[];
  collections: string[];
}

const algorithms = optionsFrom({ max: 'Highest', min: 'Lowest', avg: 'Average', sum: 'Sum' });

function FactorRow({ fields, collections, ...factor }: Editing<Factor> & FactorOptions): ReactNode {
  const at = bind(factor);
  const { riskLevelCalculationAlgorithm = 'max', isMandatory = false } = factor.value;
  const readOnly = useContext(ReadOnly);
  return (
    <div className="factor-row">
      <ChoiceField
        label="Field"
        bare
        required
        placeholder="Choose a field"
        options={fields}
        {...at('name')}
      />
      <TextField
        label="Scored by"
        bare
        placeholder="The field’s scores"
        suggestions={collections}
        value={factor.value.collection ?? (readOnly ? 'The field’s scores' : '')}
        onChange={(name) => factor.change({ collection: name === '' ? undefined : name })}
      />
      <NumberField
        label="Factor weight"
        bare
        placeholder="1"
        min={0}
        {...at('weight')}
        value={factor.value.weight ?? (readOnly ? 1 : undefined)}
      />
      <ChoiceField
        label="If several values"
        bare
        required
        options={algorithms}
        {...at('riskLevelCalculationAlgorithm')}
        value={riskLevelCalculationAlgorithm}
      />
      <Checkbox
        aria-label="Mandatory"
        disabled={readOnly}
        checked={isMandatory}
        onChange={({ target }) => factor.change({ isMandatory: target.checked })}
      />
    </div>
  );
}

function GroupForm({ offers, ...group }: Editing<FactorGroup> & { offers: FactorOptions }): ReactNode {
  const at = bind(group);
  const {
    riskFactors = [],
    childRiskFactorGroups = [],
    riskLevelCalculationAlgorithm = 'max',
    weight,
  } = group.value;
  const readOnly = useContext(ReadOnly);
  return (
    <Stack gap="xs">
      <Group gap="xs" align="flex-start">
        <TextField label="Group name" required flex={1} {...at('name')} />
        <NumberField
          label="Weight"
          w={90}
          placeholder="1"
          min={0}
          {...at('weight')}
          value={weight ?? (readOnly ? 1 : undefined)}
        />
        <ChoiceField
          label="Combine factors by"
          required
          w={150}
          options={algorithms}
          {...at('riskLevelCalculationAlgorithm')}
          value={riskLevelCalculationAlgorithm}
        />
      </Group>
      {riskFactors.length > 0 && (
        <div className="factor-row factor-headings" data-editable={!readOnly || undefined} aria-hidden>
          {['Field', 'Scored by', 'Weight', 'If several values', 'Mandatory'].map((heading) => (
            <span key={heading}>{heading}</span>
          ))}
        </div>
      )}
      <ItemList<Factor> {...at('riskFactors')} noun="factor" flat blank={() => ({ name: '' })}>
        {(factor) => <FactorRow {...factor} {...offers} />}
      </ItemList>
      {(!readOnly || childRiskFactorGroups.length > 0) && (
        <Groups {...at('childRiskFactorGroups')} noun="subgroup" offers={offers} />
      )}
    </Stack>
  );
}

function Groups({
  offers,
  ...list
}: Bound<FactorGroup[] | undefined> & { noun: string; offers: FactorOptions }): ReactNode {
  return (
    <ItemList<FactorGroup> {...list} most={100} blank={() => ({ name: '' })}>
      {(group) => <GroupForm {...group} offers={offers} />}
    </ItemList>
  );
}

function Factors({ editor }: { editor: Editor<Model> }): ReactNode {
  const at = bind(editor);
  const sets = useGet('/riskquery/api/risk-configuration/active', {}, { cached: true }).data ?? [];
  const collections = sets.flatMap(({ versions }) => versions).flatMap((version) => version.collections);
  const offers = { fields: useFactorOptions(), collections: unique(collections.map(({ name }) => name)) };
  return (
    <Section title="Groups of factors">
      <Stack gap="md">
        <Group align="flex-end">
          <ChoiceField
            label="Combine groups by"
            required
            w={200}
            options={algorithms}
            {...at('riskLevelCalculationAlgorithm')}
            value={editor.value.riskLevelCalculationAlgorithm ?? 'sum'}
          />
          <p className="factor-help">
            An optional factor with no value is ignored. A mandatory factor with no value gets the worst
            score, and so does a value that has no score.
          </p>
        </Group>
        <Groups {...at('riskFactorGroups')} noun="group" offers={offers} />
      </Stack>
    </Section>
  );
}

export default function ModelPage(): ReactNode {
  const impactTab = useImpactTab('riskModel');
  return (
    <VersionPage<Model>
      kind={riskModels}
      tabs={(editor) => [
        { id: 'factors', label: 'Factors', content: <Factors editor={editor} /> },
        impactTab(editor),
      ]}
      actions={(editor) => <TryButton as="model" {...editor} />}
    />
  );
}
