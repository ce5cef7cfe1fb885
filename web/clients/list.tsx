import { Button, Loader, TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { Building2, Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { useGet } from '../api/hooks.ts';
import type { Input } from '../api/types.ts';
import { useCan } from '../session/session.ts';
import { useFilters } from '../ui/address.ts';
import { Status } from '../ui/chip.tsx';
import { TextLink } from '../ui/links.tsx';
import { Filter, FilterBar, Pages, usePage } from '../ui/list.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { entityTypes, LifeCycle, lifeCycle } from './client.tsx';

const statuses = Object.fromEntries(Object.entries(lifeCycle).map(([status, [label]]) => [status, label]));

function queryOf({
  q,
  type,
  risk,
  status,
  role = 'Client',
}: Partial<Record<string, string>>): Input<'get', '/api/v1/entities'> {
  return {
    name: q,
    type,
    role: role === 'any' ? undefined : role,
    ...(risk === 'unrated' ? { unrated: true } : { riskCategory: risk }),
    ...(status === 'current' ? { current: true } : { status }),
  } as Input<'get', '/api/v1/entities'>;
}

function SearchBox({ busy }: { busy: boolean }): ReactNode {
  const [{ q = '' }, change] = useFilters();
  // The input updates at once, and the URL after a short delay.
  const [typed, setTyped] = useState<string>();
  if (typed === q) setTyped(undefined);
  const search = useDebouncedCallback((text: string) => change({ q: text, page: null }), 150);
  return (
    <TextInput
      type="search"
      aria-label="Search by name"
      placeholder="Search by name"
      autoFocus
      maxLength={200}
      flex="1 1 180px"
      leftSection={busy ? <Loader size={14} /> : <Search size={15} aria-hidden />}
      value={typed ?? q}
      onChange={({ target }) => {
        setTyped(target.value);
        search(target.value);
      }}
    />
  );
}

export default function ClientList(): ReactNode {
  const can = useCan();
  const [filters] = useFilters();
  const page = usePage();
  const read = useGet('/api/v1/entities', { ...queryOf(filters), ...page }, { keep: true });
  const mix = useGet('/api/v1/dashboard/risk', {}, { cached: true }).data ?? [];
  const risks = mix.map(({ riskCategory }): [string, string] => [
    riskCategory ?? 'unrated',
    riskCategory ?? 'Not rated',
  ]);
  const actions = can('EntityDataEdit') && (
    <>
      <Button component={Link} to="/clients/import" variant="default">
        Import
      </Button>
      {can('JourneyCreate') && (
        <Button component={Link} to="/clients/new">
          New request
        </Button>
      )}
    </>
  );
  const empty =
    Object.keys(filters).length > 0 ? (
      <Empty icon={Search} title="No clients match your search">
        The search covers verified names only. To find an owner or an officer, set the role filter to “Related
        parties”.
      </Empty>
    ) : (
      <Empty icon={Building2} title="No clients yet">
        To add clients, start a new request or import a file.
      </Empty>
    );
  return (
    <Page title="Clients" actions={actions}>
      <Section flush>
        <FilterBar>
          <SearchBox busy={read.isPlaceholderData} />
          <Filter
            name="status"
            label="Status"
            all="Any status"
            options={{ current: 'Not offboarded', ...(can('JourneyAccess') && statuses) }}
          />
          <Filter name="risk" label="Risk" all="Any risk" options={Object.fromEntries(risks)} width={120} />
          <Filter name="type" label="Type" all="Any type" options={entityTypes} width={120} />
          <Filter
            name="role"
            label="Role"
            all="Clients"
            width={150}
            options={{ 'Related Party': 'Related parties', any: 'Everyone' }}
          />
        </FilterBar>
        <Loaded read={read} lines={8}>
          {({ items, hasMore }) => (
            <div aria-busy={read.isPlaceholderData}>
              <DataTable
                rows={items}
                keyOf={({ id }) => id}
                to={({ id }) => `/clients/${id}`}
                empty={empty}
                columns={[
                  {
                    title: 'Name',
                    width: '36%',
                    cell: ({ id, name }) => <TextLink to={`/clients/${id}`}>{name || 'Unnamed'}</TextLink>,
                  },
                  { title: 'Type', cell: ({ type }) => type },
                  { title: 'Country', cell: ({ country }) => country },
                  can('JourneyAccess') && { title: 'Status', cell: (client) => <LifeCycle {...client} /> },
                  { title: 'Risk', cell: ({ riskCategory }) => <Status of={riskCategory} /> },
                  { title: 'Added', cell: ({ created }) => <When at={created} as="date" /> },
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
