import { Alert, Button, Progress, SegmentedControl, Stack } from '@mantine/core';
import { Download, Radar } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { GapKind } from '../../domain/standing/gap.ts';
import { api } from '../api/client.ts';
import { useCommand, useGet } from '../api/hooks.ts';
import type { Answer } from '../api/types.ts';
import { useDictionary } from '../forms/dictionary.ts';
import { useUnsaved } from '../session/unsaved.ts';
import { Chip } from '../ui/chip.tsx';
import { formatNumber } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { Facts, Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { DataTable, Pager } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { datakeyOf, type Requirement } from './requirement.ts';

const ANALYSES = '/api/v1/policy/impact-analyses';
const PAGE = 20;

type Analysis = Answer<'get', `${typeof ANALYSES}/{analysisId}`>;
export type AnalysedKind = Analysis['kind'];
type FieldNamer = (datakey: string) => string;

/** A gap's own label could overstate a problem: a review that would be due sooner is not overdue. */
const problemLabels: Record<GapKind, string> = {
  Sanctioned: 'Screening',
  OpenMatch: 'Screening',
  NotScreened: 'Screening',
  RiskOutOfDate: 'Risk',
  ReviewOverdue: 'Review',
  Ownership: 'Ownership',
  MissingData: 'Data',
  MissingDocument: 'Document',
  ExpiredDocument: 'Document',
  ExpiringDocument: 'Document',
};

function Clients({ analysisId, nameOf }: { analysisId: string; nameOf: FieldNamer }): ReactNode {
  const [{ outcome, from }, setShown] = useState<{ outcome: 'Affected' | 'NotJudged'; from: number }>({
    outcome: 'Affected',
    from: 0,
  });
  const read = useGet(
    `${ANALYSES}/{analysisId}/results`,
    { analysisId, outcome, from, size: PAGE },
    { keep: true },
  );
  const actions = (
    <>
      <SegmentedControl
        size="xs"
        aria-label="Outcome"
        data={
          [
            { value: 'Affected', label: 'Affected' },
            { value: 'NotJudged', label: 'Not fully checked' },
          ] as const
        }
        value={outcome}
        onChange={(chosen) => setShown({ outcome: chosen, from: 0 })}
      />
      <Button
        component="a"
        href={`${ANALYSES}/${analysisId}/results.csv`}
        download
        variant="default"
        size="xs"
        leftSection={<Download size={14} />}
      >
        CSV
      </Button>
    </>
  );
  return (
    <Section title="Clients" actions={actions} flush>
      <Loaded read={read}>
        {({ items, totalItems }) => (
          <>
            <DataTable
              rows={items}
              keyOf={({ entityId }) => entityId}
              empty="No client"
              columns={[
                {
                  title: 'Client',
                  cell: ({ entityId, name }) => (
                    <TextLink to={`/clients/${entityId}`}>{name || 'Unnamed'}</TextLink>
                  ),
                },
                { title: 'Complies today', cell: ({ compliesToday }) => compliesToday },
                {
                  title: 'Under this version',
                  cell: ({ problems }) =>
                    problems.map(({ kind, datakey, reason }, index) => (
                      <div key={index} style={{ paddingBlock: 2 }}>
                        <Chip>{problemLabels[kind]}</Chip> {datakey && `${nameOf(datakey)}: `}
                        {reason}
                      </div>
                    )),
                },
              ]}
            />
            <Pager
              summary={
                totalItems > 0
                  ? `${formatNumber(from + 1)}–${formatNumber(from + items.length)} of ${formatNumber(totalItems)}`
                  : undefined
              }
              onPrevious={from > 0 && (() => setShown({ outcome, from: from - PAGE }))}
              onNext={from + PAGE < totalItems && (() => setShown({ outcome, from: from + PAGE }))}
            />
          </>
        )}
      </Loaded>
    </Section>
  );
}

function Summary({ analysis, nameOf }: { analysis: Analysis; nameOf: FieldNamer }): ReactNode {
  const { status, progress, summary, error, draftEdited, activeConfigurationChanged } = analysis;
  return (
    <Stack gap="md">
      {status === 'InProgress' && (
        <Progress
          aria-label="Clients analysed"
          animated
          value={(100 * (progress?.done ?? 0)) / Math.max(1, progress?.total ?? 0)}
        />
      )}
      {status === 'Failed' && (
        <Alert color="red" title="The analysis failed" p="sm">
          {error}
        </Alert>
      )}
      {(draftEdited || activeConfigurationChanged) && (
        <Alert color="yellow" p="sm">
          {draftEdited ? 'This version' : 'The active configuration'} has changed since. Run the analysis
          again.
        </Alert>
      )}
      {summary && (
        <Facts
          columns={5}
          facts={[
            ['Affected', <b>{formatNumber(summary.affected)}</b>],
            ['Of those, compliant today', formatNumber(summary.compliantUntilNow)],
            ['Not fully checked', formatNumber(summary.notJudged)],
            ['Unaffected', formatNumber(summary.unaffected)],
            ['Run', <When at={analysis.startedAt} />],
          ]}
        />
      )}
      {summary && summary.byDatakey.length > 0 && (
        <Facts
          facts={summary.byDatakey.map(({ datakey, clients }) => [
            `Because of ${nameOf(datakey)}`,
            formatNumber(clients),
          ])}
        />
      )}
    </Stack>
  );
}

/** Which verified clients would fall short under this version. */
export function Impact({
  id: setId,
  versionNumber,
  kind,
  requirements,
  isDirty,
}: {
  id: string;
  versionNumber: number;
  kind: AnalysedKind;
  requirements: Requirement[];
  isDirty: boolean;
}): ReactNode {
  const [analysisId, setAnalysisId] = useUnsaved<string>(`impact:${setId}:${versionNumber}`);
  const { labelOf } = useDictionary();
  const nameOf: FieldNamer = (datakey) =>
    requirements.find((each) => datakeyOf(each) === datakey)?.name ?? labelOf(datakey);
  const start = useCommand(() => api.post(ANALYSES, { data: { kind, setId, versionNumber } }), {
    then: ({ id }) => setAnalysisId(id),
  });
  const read = useGet(`${ANALYSES}/{analysisId}`, analysisId ? { analysisId } : null, {
    every: (analysis) => analysis?.status === 'InProgress' && 700,
  });
  const button = (
    <Button
      size="xs"
      variant={analysisId ? 'default' : 'filled'}
      loading={start.isPending}
      onClick={() => start.mutate()}
    >
      Run the analysis
    </Button>
  );
  return (
    <Stack gap="md">
      {isDirty && (
        <Alert color="yellow" p="sm">
          The analysis leaves out the changes that you have not saved.
        </Alert>
      )}
      <Section title="Impact on verified clients" actions={button}>
        {analysisId ? (
          <Loaded read={read}>{(analysis) => <Summary {...{ analysis, nameOf }} />}</Loaded>
        ) : (
          <Empty icon={Radar} title="Not analysed yet">
            The analysis finds the clients that would lack data, documents or owners under this version, or
            get a higher risk or an earlier review. No records are changed.
          </Empty>
        )}
      </Section>
      {analysisId && read.data?.status === 'Completed' && (
        <Clients key={analysisId} {...{ analysisId, nameOf }} />
      )}
    </Stack>
  );
}
