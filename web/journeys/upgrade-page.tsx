import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { api } from '../api/client.ts';
import { useCommand, useGet } from '../api/hooks.ts';
import type { ResponseSchema } from '../api/types.ts';
import { causesIn } from '../api/problem.ts';
import { useCan } from '../session/session.ts';
import { useFilters } from '../ui/address.ts';
import { Chip, Status } from '../ui/chip.tsx';
import { formatNumber } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { Filter, Pages, usePage } from '../ui/list.tsx';
import { Facts, Page, Section } from '../ui/page.tsx';
import { Person } from '../ui/people.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';

type BulkUpgrade = ResponseSchema<'BulkJourneyUpgrade'>;

const UPGRADE = '/api/v1/journey-upgrades/{upgradeId}';
const tones = { Waiting: 'quiet', Upgraded: 'good', Refused: 'bad' } as const;

function Journeys({ upgrade }: { upgrade: BulkUpgrade }): ReactNode {
  const page = usePage();
  const status = useFilters()[0].status as keyof typeof tones | undefined;
  const every = upgrade.status === 'Running' ? 2_000 : 0;
  const read = useGet(
    `${UPGRADE}/journeys`,
    { upgradeId: upgrade.id, status, ...page },
    { keep: true, every },
  );
  const filter = <Filter name="status" label="Status" all="Any status" options={Object.keys(tones)} />;
  return (
    <Section title="Journeys" actions={filter} flush>
      <Loaded read={read} lines={6}>
        {({ items, hasMore }) => (
          <div aria-busy={read.isPlaceholderData}>
            <DataTable
              rows={items}
              keyOf={({ journeyId }) => journeyId}
              empty="No journeys"
              columns={[
                {
                  title: 'Client',
                  width: '28%',
                  cell: ({ journeyId, entityName }) => (
                    <TextLink to={`/journeys/${journeyId}`}>{entityName || 'A client'}</TextLink>
                  ),
                },
                { title: 'To version', width: 110, cell: ({ toVersionNumber }) => toVersionNumber },
                { title: 'Status', cell: (item) => <Chip tone={tones[item.status]}>{item.status}</Chip> },
                { title: 'Why it was refused', cell: ({ error }) => error && causesIn(error) },
              ]}
            />
            <Pages page={page} shown={items.length} hasMore={hasMore} />
          </div>
        )}
      </Loaded>
    </Section>
  );
}

function UpgradeView({ upgrade }: { upgrade: BulkUpgrade }): ReactNode {
  const { id: upgradeId, status, progress } = upgrade;
  const cancel = useCommand(() => api.post(`${UPGRADE}/cancel`, { upgradeId }));
  const mayCancel = useCan()('JourneyUpgrade') && status === 'Running';
  return (
    <Page
      title="Upgrade of journeys"
      crumbs={[
        { label: 'Journeys', to: '/journeys' },
        { label: 'Upgrades', to: '/journey-upgrades' },
      ]}
      chips={<Status of={status} />}
      actions={
        mayCancel && (
          <Button variant="default" loading={cancel.isPending} onClick={() => cancel.mutate()}>
            Cancel upgrade
          </Button>
        )
      }
    >
      <Section>
        <Facts
          facts={[
            ['Started', <When key="at" at={upgrade.createdAt} />],
            ['Started by', <Person key="by" id={upgrade.createdBy} />],
            ['Upgraded', formatNumber(progress.upgraded)],
            ['Refused', formatNumber(progress.refused)],
            [status === 'Cancelled' ? 'Not reached' : 'Waiting', formatNumber(progress.waiting)],
          ]}
        />
      </Section>
      <Journeys upgrade={upgrade} />
    </Page>
  );
}

export default function UpgradePage(): ReactNode {
  const { upgradeId = '' } = useParams();
  const read = useGet(UPGRADE, { upgradeId }, { every: (upgrade) => upgrade?.status === 'Running' && 1_000 });
  // The key has the journeys read once more when it ends.
  return <Loaded read={read}>{(upgrade) => <UpgradeView key={upgrade.status} upgrade={upgrade} />}</Loaded>;
}
