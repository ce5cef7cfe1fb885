import type { ReactNode } from 'react';
import type { CampaignClientStatus } from '../../domain/campaigns/campaign.ts';
import { useGet } from '../api/hooks.ts';
import { causesIn } from '../api/problem.ts';
import { Aside } from '../configuration/records.tsx';
import { useFilters } from '../ui/address.ts';
import { Chip } from '../ui/chip.tsx';
import { inWords } from '../ui/format.ts';
import { TextLink } from '../ui/links.tsx';
import { Filter, Pages, usePage } from '../ui/list.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import type { Campaign } from './campaign.ts';

const statusLabels: Record<CampaignClientStatus, string> = {
  Waiting: 'Waiting',
  Launched: 'Launched',
  InHand: 'Already in a journey',
  Closed: 'No longer matched',
  Failed: 'Failed to launch',
};

export function CampaignClients({ campaign }: { campaign: Campaign }): ReactNode {
  const [filters] = useFilters();
  const page = usePage();
  const labels = { ...statusLabels, ...(campaign.status === 'Cancelled' && { Waiting: 'Not reached' }) };
  const query = {
    campaignId: campaign.id,
    status: filters.status as CampaignClientStatus | undefined,
    ...page,
  };
  const read = useGet('/api/v1/campaigns/{campaignId}/clients', query, { keep: true, every: 4_000 });
  const filter = <Filter name="status" label="Status" all="Any status" options={labels} width={190} />;
  return (
    <Section title="Clients" actions={filter} flush>
      <Loaded read={read} lines={6}>
        {({ items, hasMore }) => (
          <div aria-busy={read.isPlaceholderData}>
            <DataTable
              rows={items}
              keyOf={({ entityId }) => entityId}
              empty={filters.status ? 'No client has this status' : 'It has taken up no client'}
              columns={[
                {
                  title: 'Client',
                  width: '36%',
                  cell: ({ entityId, name }) => (
                    <TextLink to={`/clients/${entityId}`}>{name || 'Unnamed'}</TextLink>
                  ),
                },
                {
                  title: 'Status',
                  cell: ({ status, error }) => (
                    <>
                      <Chip tone={status === 'Failed' ? 'bad' : 'quiet'}>{labels[status]}</Chip>
                      <Aside>{error && causesIn(error)}</Aside>
                    </>
                  ),
                },
                {
                  title: 'Journey',
                  cell: ({ journey }) =>
                    journey && <TextLink to={`/journeys/${journey.id}`}>{inWords(journey.status)}</TextLink>,
                },
              ]}
            />
            <Pages page={page} shown={items.length} hasMore={hasMore} />
          </div>
        )}
      </Loaded>
    </Section>
  );
}
