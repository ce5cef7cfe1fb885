import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { AddressedTabs } from '../ui/links.tsx';
import { Page } from '../ui/page.tsx';
import { Watchlists } from './lists.tsx';
import { Providers } from './providers.tsx';
import { OngoingRuns } from './runs.tsx';
import { HOME } from './setup.ts';

export default function ScreeningSetupPage(): ReactNode {
  return (
    <Page
      title="Screening set-up"
      subtitle="Screening providers, watchlists, and the history of ongoing screening."
    >
      <AddressedTabs
        base={HOME}
        current={useParams().tab}
        tabs={[
          { id: 'providers', label: 'Providers', content: <Providers /> },
          { id: 'lists', label: 'Watchlists', content: <Watchlists /> },
          { id: 'runs', label: 'Ongoing runs', content: <OngoingRuns /> },
        ]}
      />
    </Page>
  );
}
