import { Button } from '@mantine/core';
import { Megaphone } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useGet } from '../api/hooks.ts';
import { Aside } from '../configuration/records.tsx';
import { useCan } from '../session/session.ts';
import { TextLink } from '../ui/links.tsx';
import { Pages, usePage } from '../ui/list.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { kindsInWords } from './campaign.ts';
import { CampaignStatus, ProgressBar } from './progress.tsx';

export default function CampaignList(): ReactNode {
  const page = usePage();
  const read = useGet('/api/v1/campaigns', page, { keep: true, every: 10_000 });
  const start = useCan()('CampaignEdit') && (
    <Button component={Link} to="/campaigns/new">
      New campaign
    </Button>
  );
  const empty = (
    <Empty icon={Megaphone} title="No campaigns yet">
      Start one after a stricter policy, or to replace documents before they expire.
    </Empty>
  );
  return (
    <Page
      title="Campaigns"
      subtitle="A campaign launches a journey for each client that has certain gaps."
      actions={start}
    >
      <Section flush>
        <Loaded read={read} lines={6}>
          {({ items, hasMore }) => (
            <div aria-busy={read.isPlaceholderData}>
              <DataTable
                rows={items}
                keyOf={({ id }) => id}
                to={({ id }) => `/campaigns/${id}`}
                empty={empty}
                columns={[
                  {
                    title: 'Name',
                    cell: ({ id, name, automatic }) => (
                      <>
                        <TextLink to={`/campaigns/${id}`}>{name}</TextLink>
                        <Aside>{automatic && 'Automatic'}</Aside>
                      </>
                    ),
                  },
                  { title: 'Gaps', cell: kindsInWords },
                  { title: 'Status', cell: ({ status }) => <CampaignStatus status={status} /> },
                  {
                    title: 'Progress',
                    width: '30%',
                    cell: (campaign) => <ProgressBar campaign={campaign} />,
                  },
                  { title: 'Started', cell: ({ createdAt }) => <When at={createdAt} as="date" /> },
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
