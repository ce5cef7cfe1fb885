import './risk-models.css';
import { Box, Select, SimpleGrid, Stack } from '@mantine/core';
import { Gauge } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { own, unique } from '../../domain/collections.ts';
import { factorsOf, type RiskModel } from '../../domain/risk/models.ts';
import { useGet, usePost } from '../api/hooks.ts';
import type { ResponseSchema } from '../api/types.ts';
import { plain } from '../configuration/edits.ts';
import { ChoicesField } from '../configuration/inputs.tsx';
import { versionStatusOf, useFamilies, VERSION, type Kind } from '../configuration/kind.ts';
import { Factors } from '../risk/breakdown.tsx';
import { useFilters } from '../ui/address.ts';
import { Status } from '../ui/chip.tsx';
import { counted, formatNumber, inWords } from '../ui/format.ts';
import { Facts, Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { useFactorOptions } from './factors.ts';
import { riskModels, scoreSets, thresholdSets } from './kinds.ts';

interface Ids {
  id: string;
  versionNumber: number;
}

interface Choice {
  ids: Ids | null;
  /** There is no version to choose. */
  isEmpty: boolean;
  input: ReactNode;
}

/** Any version of a kind, kept in the URL under `name`. Defaults to an active version. */
function useChoice(kind: Kind, name: string, label: string): Choice {
  const [filters, setFilters] = useFilters();
  const { data: families, error } = useFamilies(kind);
  const all = (families ?? []).flatMap(({ id, name: title, versions }) =>
    versions.toReversed().map(({ versionNumber = 1, ...head }) => ({
      ids: { id, versionNumber },
      isActive: head.isActive,
      value: `${id}:${versionNumber}`,
      label: `${title}, v${versionNumber} (${versionStatusOf(head)?.toLowerCase() ?? ''})`,
    })),
  );
  const chosen =
    all.find(({ value }) => value === filters[name]) ?? all.find(({ isActive }) => isActive) ?? all[0];
  return {
    ids: chosen?.ids ?? null,
    isEmpty: families?.length === 0,
    input: (
      <Select
        label={label}
        error={error?.message}
        allowDeselect={false}
        data={all.map((each) => ({ value: each.value, label: each.label }))}
        value={chosen?.value ?? null}
        onChange={(value) => setFilters({ [name]: value })}
      />
    ),
  };
}

function Result({
  assessment,
  thresholds,
}: Parameters<typeof Factors>[0] & { assessment: ResponseSchema<'RiskAssessment'> }): ReactNode {
  const { entityRiskCategory: category, entityRiskRating: rating, nextReviewPeriod: months } = assessment;
  return (
    <>
      <Box p="md" aria-live="polite" style={{ borderBottom: '1px solid var(--line)' }}>
        <Facts
          columns={3}
          facts={[
            ['Category', <Status of={category} />],
            ['Rating', rating === null ? null : formatNumber(rating)],
            ['Review period', months === null ? null : counted(months, 'month')],
          ]}
        />
      </Box>
      <Factors {...{ assessment, thresholds }} />
    </>
  );
}

function Calculator({
  model,
  scores,
  thresholds,
}: Record<'model' | 'scores' | 'thresholds', Ids>): ReactNode {
  const [values, setValues] = useState<Record<string, string[] | undefined>>({});
  const labels = useFactorOptions();
  const modelRead = useGet(`/riskquery/api/risk-model${VERSION}`, model);
  const collections = useGet(`/riskquery/api/risk-configuration${VERSION}`, scores).data?.collections;
  const bands = useGet(`/riskquery/api/threshold-model${VERSION}`, thresholds).data?.thresholds ?? [];
  const factors = factorsOf((plain(modelRead.data) as RiskModel | undefined)?.riskFactorGroups);
  const names = unique(factors.map(({ name }) => name));
  const inputData = names.flatMap((name) => own(values, name)?.map((value) => ({ name, value })) ?? []);
  const data = {
    inputData,
    ...{ riskModelId: model.id, riskModelVersionNumber: model.versionNumber },
    ...{ riskConfigurationModelId: scores.id, riskConfigurationModelVersionNumber: scores.versionNumber },
    ...{ thresholdModelId: thresholds.id, thresholdModelVersionNumber: thresholds.versionNumber },
  };
  const read = usePost('/riskquery/api/risk-assessment', inputData.length > 0 ? { data } : null, {
    keep: true,
  });
  const field = (name: string): ReactNode => {
    const collection = factors.find((each) => each.name === name)?.collection ?? name;
    const items = collections?.find((each) => each.name === collection)?.configurationItems ?? [];
    const suggestions = items.flatMap((item) => item.name ?? []);
    return (
      <ChoicesField
        key={name}
        label={labels.find(({ value }) => value === name)?.label ?? inWords(name)}
        placeholder={suggestions.length > 0 ? undefined : 'Type, then Enter'}
        suggestions={suggestions}
        value={own(values, name)}
        onChange={(all) => setValues({ ...values, [name]: all })}
      />
    );
  };
  return (
    <div className="risk-trial">
      <Section title="A sample client">
        <Loaded read={modelRead}>
          {() =>
            names.length > 0 ? (
              <Stack gap="xs">{names.map(field)}</Stack>
            ) : (
              <Empty title="The model has no factors" />
            )
          }
        </Loaded>
      </Section>
      <Section title="Result" flush>
        {inputData.length === 0 ? (
          <Empty icon={Gauge} title="Nothing to rate yet">
            Enter some values for the sample client to see its rating. Nothing is saved.
          </Empty>
        ) : (
          <Loaded read={read}>{(assessment) => <Result assessment={assessment} thresholds={bands} />}</Loaded>
        )}
      </Section>
    </div>
  );
}

/** Rates typed values by any three versions, drafts included. */
export function Trial(): ReactNode {
  const model = useChoice(riskModels, 'model', 'Risk model');
  const scores = useChoice(scoreSets, 'scores', 'Scores');
  const thresholds = useChoice(thresholdSets, 'thresholds', 'Thresholds');
  return (
    <Stack gap="md">
      <Section>
        <SimpleGrid cols={3} spacing="sm">
          {model.input}
          {scores.input}
          {thresholds.input}
        </SimpleGrid>
      </Section>
      {model.ids && scores.ids && thresholds.ids && (
        <Calculator model={model.ids} scores={scores.ids} thresholds={thresholds.ids} />
      )}
      {[model, scores, thresholds].some(({ isEmpty }) => isEmpty) && (
        <Empty title="You need a risk model, scores and thresholds to try a rating">
          Create one of each first. Drafts are enough.
        </Empty>
      )}
    </Stack>
  );
}
