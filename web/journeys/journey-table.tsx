import { Group, Text } from '@mantine/core';
import { useMediaQuery } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import type { Input } from '../api/types.ts';
import { Status } from '../ui/chip.tsx';
import { TextLink } from '../ui/links.tsx';
import { Pages, usePage } from '../ui/list.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { Due, When } from '../ui/time.tsx';
import { Version } from './version.tsx';

export type JourneyQuery = Input<'get', '/api/v1/journeys'>;

/** A page of journeys. Rows are named by journey type for one client, and otherwise by client. */
export function JourneyTable({ query, empty }: { query: JourneyQuery; empty: ReactNode }): ReactNode {
  const page = usePage();
  const read = useGet('/api/v1/journeys', { ...query, ...page }, { keep: true, every: 15_000 });
  const isWide = useMediaQuery('(min-width: 75em)', true, { getInitialValueInEffect: false });
  const ofOne = query.entityId !== undefined;
  return (
    <Loaded read={read} lines={ofOne ? 3 : 8}>
      {({ items, hasMore }) => (
        <div aria-busy={read.isPlaceholderData}>
          <DataTable
            rows={items}
            keyOf={({ id }) => id}
            to={({ id }) => `/journeys/${id}`}
            empty={empty}
            columns={[
              {
                title: ofOne ? 'Journey' : 'Client',
                cell: ({ id, entityName, journeyType }) => (
                  <TextLink to={`/journeys/${id}`}>{ofOne ? journeyType : entityName || 'A client'}</TextLink>
                ),
              },
              !ofOne && { title: 'Journey', cell: ({ journeyType }) => journeyType },
              {
                title: 'Version',
                cell: (row) => <Version newer={row.newerVersionNumber}>{row.versionNumber}</Version>,
              },
              {
                title: 'Status',
                cell: ({ status, hasError }) => <Status of={hasError ? 'Error' : status} />,
              },
              {
                title: 'Stage',
                cell: ({ stages, tasks }) =>
                  stages.length === 0 ? null : (
                    <Group gap="0 8px" align="baseline">
                      {stages.join(', ')}
                      <Text span size="xs" c="dimmed" visibleFrom="lg">
                        {tasks.join(', ')}
                      </Text>
                    </Group>
                  ),
              },
              (ofOne || isWide) && {
                title: 'Started',
                cell: ({ started }) => <When at={started} as="date" />,
              },
              ofOne && { title: 'Ended', cell: ({ ended }) => <When at={ended} as="date" /> },
              { title: 'Due', cell: ({ dueDate }) => <Due at={dueDate} /> },
            ]}
          />
          <Pages page={page} shown={items.length} hasMore={hasMore} />
        </div>
      )}
    </Loaded>
  );
}
