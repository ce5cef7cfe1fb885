import { Button } from '@mantine/core';
import { Route } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useGet } from '../api/hooks.ts';
import { useCan } from '../session/session.ts';
import { useFilters } from '../ui/address.ts';
import { DialogButton } from '../ui/dialog.tsx';
import { Filter, FilterBar } from '../ui/list.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Empty } from '../ui/states.tsx';
import { deadlineLabels } from './deadlines.ts';
import { JourneyTable, type JourneyQuery } from './journey-table.tsx';
import { BulkUpgradeDialog, type UpgradeFilter } from './upgrade-dialogs.tsx';

const statuses = {
  'In Progress': 'In progress',
  Paused: 'Paused',
  Done: 'Done',
  Cancelled: 'Cancelled',
  any: 'Any status',
};

const versions = { outdated: 'Newer version active', current: 'No newer version' };

export default function JourneyList(): ReactNode {
  const [{ status = 'Open', type, stage, deadline, version }] = useFilters();
  const can = useCan();
  const types = useGet('/api/v1/journey-types', {}, { cached: true }).data ?? [];
  const stages = useGet('/api/v1/dashboard/journeys', {}, { cached: true }).data?.stages ?? [];
  const narrowing = { journeyType: type, stage, deadline };
  const outdated = version ? version === 'outdated' : undefined;
  const query = { ...narrowing, outdated, status: status === 'any' ? undefined : status };
  const filter = { ...narrowing, status: ['Open', 'any'].includes(status) ? undefined : status };
  const mayListOutdated = outdated !== false && !['Done', 'Cancelled'].includes(status);
  const actions = can('JourneyUpgrade') && (
    <>
      <Button component={Link} to="/journey-upgrades" variant="subtle">
        Earlier upgrades
      </Button>
      <DialogButton
        label="Upgrade these journeys"
        disabled={!mayListOutdated}
        dialog={(onClose) => <BulkUpgradeDialog filter={filter as UpgradeFilter} onClose={onClose} />}
      />
    </>
  );
  return (
    <Page title="Journeys" subtitle="The newest first." actions={actions}>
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
          <Filter name="version" label="Version" all="Any version" width={190} options={versions} />
        </FilterBar>
        <JourneyTable
          query={query as JourneyQuery}
          empty={<Empty icon={Route} title="No journeys match these filters" />}
        />
      </Section>
    </Page>
  );
}
