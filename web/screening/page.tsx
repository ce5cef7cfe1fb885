import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { AddressedTabs } from '../ui/links.tsx';
import { Page } from '../ui/page.tsx';
import { Coverage } from './coverage.tsx';
import { DeclinedList } from './declined.tsx';
import { NameSearch } from './name-search.tsx';
import { Batches, OpenMatches } from './queue.tsx';

export default function ScreeningPage(): ReactNode {
  return (
    <Page title="Screening">
      <AddressedTabs
        base="/screening"
        current={useParams().tab}
        tabs={[
          { id: 'matches', label: 'Open matches', content: <OpenMatches /> },
          { id: 'batches', label: 'Batches', content: <Batches /> },
          { id: 'coverage', label: 'Coverage', content: <Coverage /> },
          { id: 'declined', label: 'Declined clients', content: <DeclinedList /> },
          { id: 'search', label: 'Name search', content: <NameSearch /> },
        ]}
      />
    </Page>
  );
}
