import { Button, Text, TextInput } from '@mantine/core';
import { Plus, Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link, useParams } from 'react-router';
import { useGet } from '../api/hooks.ts';
import { useCan } from '../session/session.ts';
import { useFilters } from '../ui/address.ts';
import { AddressedTabs, TextLink } from '../ui/links.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { History } from './history.tsx';
import { queryAddress } from './sql.ts';

function SavedQueries(): ReactNode {
  const [filters, setFilters] = useFilters();
  const [sought, setSought] = useState(filters.q ?? '');
  const read = useGet('/reportsquery/api/v2/Query', {});
  const search = (
    <TextInput
      size="xs"
      w={260}
      aria-label="Find a query"
      placeholder="Find a query"
      leftSection={<Search size={13} />}
      value={sought}
      onChange={({ target }) => {
        setSought(target.value);
        setFilters({ q: target.value });
      }}
    />
  );
  return (
    <Section actions={search} flush>
      <Loaded read={read}>
        {(queries) => (
          <DataTable
            rows={queries.filter(({ name, description }) =>
              `${name} ${description ?? ''}`.toLowerCase().includes(sought.trim().toLowerCase()),
            )}
            keyOf={({ id }) => id}
            to={({ id }) => queryAddress(id)}
            empty={sought ? 'No queries match your search' : 'No saved queries yet'}
            columns={[
              {
                title: 'Query',
                cell: ({ id, name, description }) => (
                  <>
                    <TextLink to={queryAddress(id)}>{name}</TextLink>
                    <Text size="xs" c="dimmed">
                      {description}
                    </Text>
                  </>
                ),
              },
              { title: 'Parameters', cell: ({ parameters }) => parameters.join(', ') || null },
              { title: 'Changed', cell: ({ updatedAt }) => <When at={updatedAt} as="date" /> },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}

export default function ReportsPage(): ReactNode {
  const can = useCan();
  const create = (
    <Button component={Link} to={queryAddress()} leftSection={<Plus size={14} />}>
      New query
    </Button>
  );
  return (
    <Page title="Reports" actions={(can('ReportingExecute') || can('ReportingEdit')) && create}>
      <AddressedTabs
        base="/reports"
        current={useParams().tab}
        tabs={[
          { id: 'queries', label: 'Saved queries', content: <SavedQueries /> },
          { id: 'history', label: 'History', content: <History /> },
        ]}
      />
    </Page>
  );
}
