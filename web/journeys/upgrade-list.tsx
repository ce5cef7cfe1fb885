import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { Status } from '../ui/chip.tsx';
import { formatInstant, formatNumber } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { Pages, usePage } from '../ui/list.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Person } from '../ui/people.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';

export default function UpgradeList(): ReactNode {
  const page = usePage();
  const read = useGet('/api/v1/journey-upgrades', page, { keep: true, every: 5_000 });
  return (
    <Page title="Upgrades" subtitle="The newest first." crumbs={[{ label: 'Journeys', to: '/journeys' }]}>
      <Section flush>
        <Loaded read={read} lines={6}>
          {({ items, hasMore }) => (
            <div aria-busy={read.isPlaceholderData}>
              <DataTable
                rows={items}
                keyOf={({ id }) => id}
                to={({ id }) => `/journey-upgrades/${id}`}
                empty="No journeys have been upgraded by filter"
                columns={[
                  {
                    title: 'Started',
                    cell: ({ id, createdAt }) => (
                      <TextLink to={`/journey-upgrades/${id}`}>{formatInstant(createdAt)}</TextLink>
                    ),
                  },
                  { title: 'Started by', cell: ({ createdBy }) => <Person id={createdBy} /> },
                  { title: 'Status', cell: ({ status }) => <Status of={status} /> },
                  {
                    title: 'Upgraded',
                    align: 'right',
                    cell: ({ progress }) => formatNumber(progress.upgraded),
                  },
                  {
                    title: 'Refused',
                    align: 'right',
                    cell: ({ progress }) => formatNumber(progress.refused),
                  },
                ]}
              />
              <Pages page={page} shown={items.length} hasMore={hasMore} />
            </div>
          )}
        </Loaded>
      </Section>
    </Page>
  );
}
