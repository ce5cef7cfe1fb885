import { Alert, SegmentedControl, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { useFilters } from '../ui/address.ts';
import { counted, formatNumber } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { Section } from '../ui/page.tsx';
import { Empty, Failure, Loaded } from '../ui/states.tsx';
import { DataTable, Pager } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { BatchTable, kinds } from './batch-table.tsx';
import { batchAddress } from './batches.ts';
import { Score } from './score.tsx';

const PAGE = 25;
const types = Object.keys(kinds) as (keyof typeof kinds)[];

/** A failed search adds no matches to the queue, so it needs a warning of its own. */
function FailedSearches(): ReactNode {
  const { data, error } = useGet(
    '/api/v1/screening/batches',
    { status: 'Open', failed: true, size: 1 },
    { every: 15_000 },
  );
  if (error)
    return (
      <Failure error={error} title="Could not check for failed searches, so this list may be incomplete" />
    );
  if (!data?.length) return null;
  return (
    <Alert color="red" title="Some searches have failed, so this list is incomplete" p="sm">
      <TextLink to="/screening/batches?show=failed">See the failed batches</TextLink>
    </Alert>
  );
}

export function OpenMatches(): ReactNode {
  const [filters, setFilters] = useFilters();
  const type = types.find((each) => each === filters.type);
  const from = Math.max(0, Math.trunc(Number(filters.from)) || 0);
  const read = useGet('/api/v1/screening/matches', { type, from, size: PAGE }, { keep: true, every: 15_000 });
  const go = (to: number): void => setFilters({ from: to > 0 ? String(to) : null });
  return (
    <Stack>
      <FailedSearches />
      <Section
        title={read.data ? counted(read.data.totalItems, 'open match', 'open matches') : 'Open matches'}
        actions={
          <SegmentedControl
            size="xs"
            aria-label="Kind"
            value={type ?? ''}
            data={[{ value: '', label: 'All' }, ...types.map((value) => ({ value, label: kinds[value] }))]}
            onChange={(value) => setFilters({ type: value, from: null })}
          />
        }
        flush
      >
        <Loaded read={read}>
          {({ items, totalItems }) => (
            <>
              <DataTable
                rows={items}
                keyOf={({ id }) => id}
                to={({ batchId, id }) => batchAddress(batchId, id)}
                empty={
                  <Empty title={from > 0 ? 'Nothing on this page' : 'No match is waiting for a decision'} />
                }
                columns={[
                  {
                    title: 'Screened',
                    cell: ({ batchId, id, entityName }) => (
                      <TextLink to={batchAddress(batchId, id)}>{entityName || 'Unnamed'}</TextLink>
                    ),
                  },
                  { title: 'Listed record', cell: ({ listedName }) => listedName },
                  { title: 'Score', align: 'right', cell: (match) => <Score of={match} /> },
                  {
                    title: 'Source',
                    cell: ({ source, categories }) => [source, ...categories].filter(Boolean).join(' · '),
                  },
                  { title: 'Kind', cell: ({ batchType }) => kinds[batchType] },
                  { title: 'Found', cell: ({ createdDate }) => <When at={createdDate} as="distance" /> },
                ]}
              />
              <Pager
                summary={
                  items.length > 0
                    ? `${from + 1}–${from + items.length} of ${formatNumber(totalItems)}`
                    : undefined
                }
                onPrevious={from > 0 && (() => go(from - PAGE))}
                onNext={from + PAGE < totalItems && (() => go(from + PAGE))}
              />
            </>
          )}
        </Loaded>
      </Section>
    </Stack>
  );
}

export function Batches(): ReactNode {
  const [{ show = 'open', after = '' }, setFilters] = useFilters();
  const trail = after.split(',').filter(Boolean);
  const read = useGet(
    '/api/v1/screening/batches',
    {
      status: show === 'all' ? undefined : 'Open',
      failed: show === 'failed',
      after: trail.at(-1),
      size: PAGE + 1,
    },
    { keep: true, every: 15_000 },
  );
  const choices = [
    { value: 'open', label: 'Open' },
    { value: 'failed', label: 'Failed' },
    { value: 'all', label: 'All' },
  ];
  return (
    <Section
      title="Batches"
      actions={
        <SegmentedControl
          size="xs"
          aria-label="Show"
          value={show}
          data={choices}
          onChange={(value) => setFilters({ show: value, after: null })}
        />
      }
      flush
    >
      <Loaded read={read}>
        {(batches) => (
          <>
            <BatchTable batches={batches.slice(0, PAGE)} empty="No batches to show" />
            <Pager
              onPrevious={trail.length > 0 && (() => setFilters({ after: trail.slice(0, -1).join() }))}
              onNext={
                batches.length > PAGE &&
                (() => setFilters({ after: [...trail, batches[PAGE - 1]?.id].join() }))
              }
            />
          </>
        )}
      </Loaded>
    </Section>
  );
}
