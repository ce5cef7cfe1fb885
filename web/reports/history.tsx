import { Text } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useGet } from '../api/hooks.ts';
import { isPresent } from '../api/presence.ts';
import { useFilters } from '../ui/address.ts';
import { Status } from '../ui/chip.tsx';
import { formatNumber } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { Section } from '../ui/page.tsx';
import { Person } from '../ui/people.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable, Pager } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { RunActions } from './run.tsx';
import { queryAddress, type Run } from './sql.ts';

/** The runs of one saved query, or of all queries. */
export function History({ queryId }: { queryId?: string }): ReactNode {
  const [filters, setFilters] = useFilters();
  const [from, size] = [Math.max(0, Math.trunc(Number(filters.from)) || 0), queryId ? 10 : 25];
  const data = { pager: { from, size } };
  const read = useQuery({
    queryKey: ['report history', queryId, data],
    queryFn: () =>
      queryId
        ? api.post('/reportsquery/api/v2/Query/{queryId}/history', { queryId, data })
        : api.post('/api/v1/reports/history', { data }),
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) =>
      isPresent() && Boolean(state.data?.items.some(({ status }) => status === 'InProgress')) && 1_000,
  });
  const queries = useGet('/reportsquery/api/v2/Query', {}).data;
  const savedOf = (run: Run): { id: string; name: string } | undefined =>
    queries?.find(({ id }) => id === run.queryId);
  const addressOf = (run: Run): string => queryAddress(savedOf(run)?.id, run.reportId);
  const go = (to: number): void => setFilters({ from: to > 0 ? String(to) : null });
  return (
    <Section title={queryId && 'History'} flush>
      <Loaded read={read}>
        {({ items, totalItems }) => (
          <>
            <DataTable
              rows={items}
              keyOf={({ reportId }) => reportId}
              to={addressOf}
              empty="Nothing has been run yet"
              columns={[
                {
                  title: 'Run',
                  cell: (run) => (
                    <TextLink to={addressOf(run)}>
                      <When at={run.runDate} />
                    </TextLink>
                  ),
                },
                !queryId && {
                  title: 'Query',
                  cell: (run) => (
                    <Text inherit lineClamp={1} style={{ overflowWrap: 'anywhere' }}>
                      {savedOf(run)?.name ??
                        (run.description || run.sqlQuery || 'Outside your access layers')}
                    </Text>
                  ),
                },
                { title: 'By', width: 150, cell: ({ runBy }) => <Person id={runBy} /> },
                { title: 'Status', cell: ({ status }) => <Status of={status} /> },
                {
                  title: 'Rows',
                  align: 'right',
                  cell: ({ rowCount }) => (rowCount === null ? null : formatNumber(rowCount)),
                },
                !queryId && { title: 'Actions', heading: null, cell: (run) => <RunActions run={run} /> },
              ]}
            />
            {(from > 0 || totalItems > size) && (
              <Pager
                summary={`${formatNumber(totalItems)} runs`}
                onPrevious={from > 0 && (() => go(from - size))}
                onNext={from + size < totalItems && (() => go(from + size))}
              />
            )}
          </>
        )}
      </Loaded>
    </Section>
  );
}
