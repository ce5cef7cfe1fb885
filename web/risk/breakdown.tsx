import { Alert, Box, Group, Stack, Text } from '@mantine/core';
import { Gauge } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Read } from '../api/hooks.ts';
import type { Answer, ResponseSchema } from '../api/types.ts';
import { useDictionary } from '../forms/dictionary.ts';
import { Chip, Status, toneOf } from '../ui/chip.tsx';
import { counted, formatNumber, inWords } from '../ui/format.ts';
import { Facts, Section } from '../ui/page.tsx';
import { Person } from '../ui/people.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';

export type ExplainedRisk = Answer<'get', '/api/v1/entities/{entityId}/risk'>;
type FactorGroup = ResponseSchema<'RiskFactorGroupAssessment'>;
type Thresholds = ExplainedRisk['thresholds'];

interface Line extends Pick<FactorGroup, 'riskRating' | 'weight' | 'weightedRiskRating'> {
  name: string;
  depth: number;
  /** A group has none. */
  inputs?: FactorGroup['riskFactorAssessments'][number]['inputs'];
}

function linesOf(groups: FactorGroup[], depth = 0): Line[] {
  return groups.flatMap((group) => [
    { ...group, name: group.riskFactorGroupName, depth },
    ...group.riskFactorAssessments.map((factor) => ({
      ...factor,
      name: factor.riskFactorName,
      depth: depth + 1,
    })),
    ...linesOf(group.childRiskFactorGroupAssessments, depth + 1),
  ]);
}

const figure = (amount: number | null): string => (amount === null ? '–' : formatNumber(amount));

function Meter({ rating, thresholds }: { rating: number | null; thresholds: Thresholds }): ReactNode {
  if (rating === null) return '–';
  const top = Math.max(rating, ...thresholds.map(({ maximumValue }) => maximumValue));
  const band = thresholds
    .toSorted((a, b) => a.minimumValue - b.minimumValue)
    .findLast(({ minimumValue }) => rating >= minimumValue);
  return (
    <Group gap={8} wrap="nowrap" justify="flex-end">
      {formatNumber(rating)}
      <Box w={64} h={6} bg="var(--line)" bdrs={3} flex="none">
        <Box w={`${(100 * rating) / (top || 1)}%`} h={6} bdrs={3} bg={`var(--${toneOf(band?.name ?? '')})`} />
      </Box>
    </Group>
  );
}

export function Factors({
  assessment,
  thresholds,
}: Pick<ExplainedRisk, 'assessment' | 'thresholds'>): ReactNode {
  const { labelOf, definitionOf } = useDictionary();
  if (!assessment) return null;
  const nameOf = ({ name, inputs }: Line): string => {
    if (!inputs) return name;
    const [datakey = '', cell] = name.split('.');
    const field = definitionOf(datakey)?.fields.find((each) => each.datakey === cell);
    return cell ? `${labelOf(datakey)}: ${field?.name ?? inWords(cell)}` : labelOf(datakey);
  };
  const valuesOf = ({ name, inputs }: Line): ReactNode =>
    inputs?.map(({ value }, index) => (
      <div key={index}>
        {value ?? 'No value'}{' '}
        {assessment.unscoredValues.some((each) => each.riskFactorName === name && each.value === value) && (
          <Chip tone="warn">No score, so the worst is used</Chip>
        )}
      </div>
    )) ?? '';
  // A factor with no value played no part.
  const lines = linesOf(assessment.riskFactorGroupAssessments).filter(
    ({ inputs, riskRating }) => !inputs || riskRating !== null,
  );
  return (
    <DataTable
      rows={lines}
      keyOf={(_line, index) => index}
      empty="There is no factor to show"
      columns={[
        {
          title: 'Factor',
          cell: (line) => (
            <Text inherit pl={line.depth * 14} fw={line.inputs ? undefined : 600}>
              {nameOf(line)}
            </Text>
          ),
        },
        { title: 'Value', cell: valuesOf },
        { title: 'Score', align: 'right', cell: ({ riskRating }) => figure(riskRating) },
        { title: 'Weight', align: 'right', cell: ({ weight }) => figure(weight) },
        {
          title: 'Weighted',
          align: 'right',
          cell: ({ weightedRiskRating }) => <Meter rating={weightedRiskRating} thresholds={thresholds} />,
        },
      ]}
    />
  );
}

function Summary({ calculated, override, assessment, thresholds }: ExplainedRisk): ReactNode {
  if (!calculated || !assessment) return null;
  const { reviewPeriod } = override ?? calculated;
  const bands = thresholds.map(
    (each) => `${each.name} ${figure(each.minimumValue)}–${figure(each.maximumValue)}`,
  );
  const { entityRiskCategory: category, entityRiskRating: level } = assessment;
  return (
    <Stack gap="sm" p="md" style={{ borderBottom: '1px solid var(--line)' }}>
      <Facts
        facts={[
          ['Calculated', `${calculated.category}, at ${figure(calculated.level)}`],
          ['Review period', reviewPeriod === null ? null : counted(reviewPeriod, 'month')],
          [
            'Categories',
            <Group key="bands" gap="0 10px">
              {bands.map((band) => (
                <span key={band}>{band}</span>
              ))}
            </Group>,
          ],
        ]}
      />
      {override && (
        <Alert color="yellow" p="sm" title={`Overridden to ${override.category}`}>
          <Person id={override.by} none="The system" />, <When at={override.at} />: {override.reason}
        </Alert>
      )}
      {(category !== calculated.category || level !== calculated.level) && (
        <Alert color="yellow" p="sm">
          The client’s data or screening findings have changed since the last rating. The factors below use
          the current data, and give {category} with a rating of {figure(level)}.
        </Alert>
      )}
    </Stack>
  );
}

/** A rating, and the factors that it comes from. */
export function RiskBreakdown({
  read,
  actions,
}: {
  read: Read<ExplainedRisk>;
  actions?: ReactNode;
}): ReactNode {
  const rating = read.data?.override ?? read.data?.calculated;
  return (
    <Section title="Risk" chips={rating && <Status of={rating.category} />} actions={actions} flush>
      <Loaded read={read}>
        {(explained) =>
          explained.calculated ? (
            <>
              <Summary {...explained} />
              <Factors {...explained} />
            </>
          ) : (
            <Empty icon={Gauge} title="Not rated yet">
              Risk is calculated during a journey. The client’s record gets the rating when the journey
              verifies the client.
            </Empty>
          )
        }
      </Loaded>
    </Section>
  );
}
