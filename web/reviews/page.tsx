import { CalendarClock } from 'lucide-react';
import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { useFilters } from '../ui/address.ts';
import { Filter, FilterBar, Pages, usePage } from '../ui/list.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { periodLabels } from './periods.ts';
import { ReviewTable } from './review-table.tsx';

export default function ReviewsPage(): ReactNode {
  const due = useFilters()[0].due as keyof typeof periodLabels | undefined;
  const page = usePage();
  const read = useGet('/api/v1/reviews', { due, ...page }, { keep: true });
  const empty = (
    <Empty icon={CalendarClock} title={due ? 'No reviews are due in this period' : 'No review is scheduled'}>
      A client’s next review is scheduled by a journey, such as its onboarding.
    </Empty>
  );
  return (
    <Page title="Reviews" subtitle="The next review of each client, with the earliest due date first.">
      <Section flush>
        <FilterBar>
          <Filter name="due" label="Due" all="Due at any time" options={periodLabels} width={190} />
        </FilterBar>
        <Loaded read={read} lines={8}>
          {({ items, hasMore }) => (
            <div aria-busy={read.isPlaceholderData}>
              <ReviewTable rows={items} withClients empty={empty} />
              <Pages page={page} shown={items.length} hasMore={hasMore} />
            </div>
          )}
        </Loaded>
      </Section>
    </Page>
  );
}
