import { SegmentedControl } from '@mantine/core';
import { CircleCheck } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import type { Input } from '../api/types.ts';
import { useFilters } from '../ui/address.ts';
import { formatNumber } from '../ui/format.ts';
import { Filter, FilterBar } from '../ui/list.tsx';
import { Page, Section } from '../ui/page.tsx';
import { useDirectory } from '../ui/people.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { Pager } from '../ui/table.tsx';
import { TaskTable } from './task-table.tsx';

type Query = Input<'get', '/api/v1/tasks'>;

const SIZE = 25;
const views = [
  { value: 'mine', label: 'Mine' },
  { value: 'teams', label: 'My teams' },
  { value: 'all', label: 'All' },
];

function Tasks({ query }: { query: Query }): ReactNode {
  // The API pages by key, so going back needs the keys of the earlier pages.
  const [keys, setKeys] = useState<string[]>([]);
  const read = useGet('/api/v1/tasks', { ...query, size: SIZE, after: keys.at(-1) }, { every: 15_000 });
  const from = keys.length * SIZE;
  return (
    <Loaded read={read} lines={8}>
      {({ items, next }) => (
        <>
          <TaskTable
            tasks={items}
            withOwners
            empty={<Empty icon={CircleCheck} title="No open tasks match these filters" />}
          />
          <Pager
            summary={items.length > 0 ? `${formatNumber(from + 1)}–${formatNumber(from + items.length)}` : ''}
            onPrevious={keys.length > 0 && (() => setKeys(keys.slice(0, -1)))}
            onNext={next !== null && (() => setKeys([...keys, next]))}
          />
        </>
      )}
    </Loaded>
  );
}

export default function TasksPage(): ReactNode {
  const [{ view = 'teams', owner, team, type, status }, change] = useFilters();
  const { teams } = useDirectory();
  const types = useGet('/api/v1/journey-types', {}, { cached: true }).data ?? [];
  const unassigned = view !== 'mine' && owner === 'none';
  const query = { view, unassigned, teamId: team, journeyType: type, status } as Query;
  return (
    <Page title="Tasks" subtitle="Open tasks, with the earliest due date first.">
      <Section flush>
        <FilterBar>
          <SegmentedControl
            aria-label="Whose tasks"
            data={views}
            value={view}
            onChange={(value) => change({ view: value === 'teams' ? null : value })}
          />
          {view !== 'mine' && (
            <Filter name="owner" label="Owner" all="Any owner" options={{ none: 'Unclaimed' }} width={130} />
          )}
          <Filter
            name="team"
            label="Team"
            all="Any team"
            width={140}
            options={Object.fromEntries(teams.map(({ id, name }) => [id, name]))}
          />
          <Filter
            name="type"
            label="Journey"
            all="Any journey"
            options={types.map((each) => each.journeyType)}
          />
          <Filter
            name="status"
            label="Status"
            all="Any status"
            width={130}
            options={{ 'In Progress': 'In progress', Paused: 'Paused', Error: 'Error' }}
          />
        </FilterBar>
        <Tasks key={JSON.stringify(query)} query={query} />
      </Section>
    </Page>
  );
}
