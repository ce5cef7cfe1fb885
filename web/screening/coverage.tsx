import { Stack } from '@mantine/core';
import { ShieldCheck } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { uncoveredReasons, type UncoveredReason } from '../../domain/screening/coverage.ts';
import { useGet } from '../api/hooks.ts';
import type { Answer } from '../api/types.ts';
import { useFilters } from '../ui/address.ts';
import { Chip, type Tone } from '../ui/chip.tsx';
import { formatNumber, inWords } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { Filter, FilterBar, Pages, usePage } from '../ui/list.tsx';
import { Facts, Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { providerName } from './batches.ts';
import { MonitoringOff, UnconfirmedSearches } from './coverage-actions.tsx';
import { ListProblems } from './list-problems.tsx';
import { versionsText } from './searches.tsx';

const COVERAGE = '/api/v1/screening/coverage';
type Report = Answer<'get', typeof COVERAGE>;

const tones: Record<UncoveredReason, Tone> = {
  'No Name': 'warn',
  'Monitoring Off': 'warn',
  'Provider Failed': 'bad',
  Waiting: 'busy',
};
const reasonLabels = Object.fromEntries(uncoveredReasons.map((reason) => [reason, inWords(reason)]));

function countOf({ required, covered, reasons }: Report, reason: UncoveredReason | undefined): number {
  return reason ? (reasons.find((each) => each.reason === reason)?.count ?? 0) : required - covered;
}

function Totals({ report }: { report: Report }): ReactNode {
  const { required, covered, listVersions } = report;
  const lists = listVersions.map((each) => <div key={each.list}>{versionsText([each])}</div>);
  const chip =
    covered < required ? (
      <Chip tone="warn">{formatNumber(required - covered)} not covered</Chip>
    ) : (
      required > 0 && <Chip tone="good">Everyone is covered</Chip>
    );
  return (
    <Section title="Coverage" chips={chip}>
      <Stack gap="md" fz="sm">
        Every live client must be screened, and so must its related parties. A party is covered once it has
        been screened with today’s details, settings and lists.
        <Facts
          columns={6}
          facts={[
            ['Must be screened', formatNumber(required)],
            ['Covered', formatNumber(covered)],
            ...uncoveredReasons.map(
              (reason) => [inWords(reason), formatNumber(countOf(report, reason))] as const,
            ),
          ]}
        />
        <Facts columns={1} facts={[['Lists in force', lists.length > 0 ? lists : 'No list is loaded.']]} />
      </Stack>
    </Section>
  );
}

function UncoveredTable({ parties, empty }: { parties: Report['uncovered']; empty: string }): ReactNode {
  return (
    <DataTable
      rows={parties}
      keyOf={({ entityId }) => entityId}
      empty={<Empty icon={ShieldCheck} title={empty} />}
      columns={[
        {
          title: 'Party',
          width: '28%',
          cell: ({ entityId, name }) => <TextLink to={`/clients/${entityId}`}>{name ?? 'Unnamed'}</TextLink>,
        },
        { title: 'Reason', cell: ({ reason }) => <Chip tone={tones[reason]}>{inWords(reason)}</Chip> },
        { title: 'Detail', cell: ({ detail }) => detail },
        { title: 'Provider', cell: ({ providerId }) => providerId && providerName(providerId) },
      ]}
    />
  );
}

/** Who must be screened, and who of them is not. */
export function Coverage(): ReactNode {
  const [filters] = useFilters();
  const reason = uncoveredReasons.find((each) => each === filters.reason);
  const page = usePage();
  // The report reads the whole book, so it is polled quickly only for a minute after someone starts work.
  const [startedAt, setStartedAt] = useState(0);
  const onStarted = (): void => setStartedAt(Date.now());
  const every = (): number => (Date.now() - startedAt < 60_000 ? 3_000 : 60_000);
  const read = useGet(COVERAGE, { ...page, reason }, { keep: true, every });
  const empty = reason ? 'No party has this reason' : 'No party is left out';
  return (
    <Stack>
      <ListProblems />
      <Loaded read={read}>
        {(report) => (
          <>
            {report.unconfirmedSearches.map((each) => (
              <UnconfirmedSearches key={each.providerId} {...each} onStarted={onStarted} />
            ))}
            <MonitoringOff count={countOf(report, 'Monitoring Off')} onStarted={onStarted} />
            <Totals report={report} />
            <Section title="Parties that are not covered" flush>
              <FilterBar>
                <Filter name="reason" label="Reason" all="Any reason" options={reasonLabels} width={190} />
              </FilterBar>
              <div aria-busy={read.isPlaceholderData}>
                <UncoveredTable
                  parties={report.uncovered}
                  empty={page.from > 0 ? 'Nothing on this page' : empty}
                />
                <Pages
                  page={page}
                  shown={report.uncovered.length}
                  total={countOf(report, reason)}
                  hasMore={page.from + page.size < countOf(report, reason)}
                />
              </div>
            </Section>
          </>
        )}
      </Loaded>
    </Stack>
  );
}
