import { Route } from 'lucide-react';
import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { useFilters } from '../ui/address.ts';
import { Filter, FilterBar } from '../ui/list.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Empty } from '../ui/states.tsx';
import { deadlineLabels } from './deadlines.ts';
import { JourneyTable, type JourneyQuery } from './journey-table.tsx';

const statuses = {
  'In Progress': 'In progress',
  Paused: 'Paused',
  Done: 'Done',
  Cancelled: 'Cancelled',
  any: 'Any status',
};

export default function JourneyList(): ReactNode {
  const [{ status = 'Open', type, stage, deadline }] = useFilters();
  const types = useGet('/api/v1/journey-types', {}, { cached: true }).data ?? [];
  const stages = useGet('/api/v1/dashboard/journeys', {}, { cached: true }).data?.stages ?? [];
  const query = { status: status === 'any' ? undefined : status, journeyType: type, stage, deadline };
  return (
    <Page title="Journeys" subtitle="The newest first.">
      <Section flush>
        <FilterBar>
          <Filter name="status" label="Status" all="Open" options={statuses} />
          <Filter
            name="type"
            label="Journey"
            all="Any journey"
            width={190}
            options={types.map((each) => each.journeyType)}
          />
          <Filter name="stage" label="Stage" all="Any stage" options={stages.map((each) => each.stage)} />
          <Filter name="deadline" label="Deadline" all="Any deadline" options={deadlineLabels} />
        </FilterBar>
        <JourneyTable
          query={query as JourneyQuery}
          empty={<Empty icon={Route} title="No journeys match these filters" />}
        />
      </Section>
    </Page>
  );
}
