import { UserCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { useFilters } from '../ui/address.ts';
import { Filter, FilterBar, Pages, usePage } from '../ui/list.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { RequestTable } from './request-table.tsx';

const ENDED = ['Approved', 'Rejected', 'Withdrawn', 'Lapsed'] as const;

export default function ChangeRequestsPage(): ReactNode {
  const [filters] = useFilters();
  const status = ENDED.find((each) => each === filters.status);
  const page = usePage();
  const read = useGet('/api/v1/change-requests', { status, ...page }, { keep: true, every: 10_000 });
  const empty = (
    <Empty
      icon={UserCheck}
      title={status ? 'No request has this status' : 'Nothing waits for a second person'}
    >
      Lifting a restriction always takes a second person. Your firm can also require one to switch off
      monitoring, lower risk or put off a review.
    </Empty>
  );
  return (
    <Page title="Change requests" subtitle="Changes that one person has asked for, and another must approve.">
      <Section flush>
        <FilterBar>
          <Filter name="status" label="Status" all="Waiting" options={ENDED} />
        </FilterBar>
        <Loaded read={read} lines={6}>
          {({ items, hasMore }) => (
            <div aria-busy={read.isPlaceholderData}>
              <RequestTable requests={items} withClients empty={empty} />
              <Pages page={page} shown={items.length} hasMore={hasMore} />
            </div>
          )}
        </Loaded>
      </Section>
    </Page>
  );
}
