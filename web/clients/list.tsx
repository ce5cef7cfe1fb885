import { Button, Group, Loader, Text, TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { Building2, Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { useGet } from '../api/hooks.ts';
import type { Answer, Input } from '../api/types.ts';
import { Aside } from '../configuration/records.tsx';
import { useCan } from '../session/session.ts';
import { CatchingUp } from '../standing/catching-up.tsx';
import { isOnlyRelatedParty } from '../standing/use-standing.ts';
import { gapLabels, gapToneOf, standingLabels, standingTones } from '../standing/words.ts';
import { useFilters } from '../ui/address.ts';
import { Chip, Status } from '../ui/chip.tsx';
import { TextLink } from '../ui/links.tsx';
import { Filter, FilterBar, Pages, usePage } from '../ui/list.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { entityTypes, lifeCycleInWords, lifeCycleLabels } from './client.tsx';

type Client = Answer<'get', '/api/v1/entities'>['items'][number];

const statuses = {
  ...lifeCycleLabels,
  Compliant: 'Onboarded, with no journey open',
  MaintenanceInProgress: 'Another journey open',
  Unknown: 'Not onboarded, or restricted',
};

function queryOf({
  q,
  type,
  risk,
  status,
  standing,
  gap,
  role = 'Client',
}: Partial<Record<string, string>>): Input<'get', '/api/v1/entities'> {
  return {
    name: q,
    standing,
    gapKind: gap,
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

function Standing({ role, standing, status }: Client): ReactNode {
  if (isOnlyRelatedParty(role, standing)) return <Chip>Related party</Chip>;
  if (!standing) return '–';
  const lifeCycle = lifeCycleInWords(status);
  return (
    <>
      <Chip tone={standingTones[standing]}>{standingLabels[standing]}</Chip>
      <Aside>{status !== 'Compliant' && lifeCycle !== standingLabels[standing] && lifeCycle}</Aside>
    </>
  );
}

function GapKinds({ gapKinds }: Client): ReactNode {
  if (gapKinds.length === 0) return '–';
  return (
    <Group gap={4}>
      {gapKinds.map((kind) => (
        <Chip key={kind} tone={gapToneOf(kind)}>
          {gapLabels[kind]}
        </Chip>
      ))}
    </Group>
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
          <Filter name="standing" label="Standing" all="Any standing" options={standingLabels} />
          <Filter name="gap" label="Gap" all="Any gaps, or none" options={gapLabels} width={200} />
          <Filter
            name="status"
            label="Life cycle"
            all="Any life cycle"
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
        <CatchingUp what="the standings and gaps in this list" />
        {filters.gap && !filters.standing && (
          <Text size="xs" c="dimmed" px="md" pt="xs">
            These are onboarded or restricted clients. To see others with this gap, choose a standing.
          </Text>
        )}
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
                    width: '24%',
                    cell: ({ id, name }) => <TextLink to={`/clients/${id}`}>{name || 'Unnamed'}</TextLink>,
                  },
                  { title: 'Standing', cell: (client) => <Standing {...client} /> },
                  { title: 'Gaps', width: '26%', cell: (client) => <GapKinds {...client} /> },
                  { title: 'Type', cell: ({ type }) => type },
                  { title: 'Country', cell: ({ country }) => country },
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
