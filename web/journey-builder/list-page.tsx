import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { tabOf } from '../configuration/list.tsx';
import { useCan } from '../session/session.ts';
import { AddressedTabs } from '../ui/links.tsx';
import { Page } from '../ui/page.tsx';
import { journeySchemas, reviewRules } from './kinds.ts';
import { LaunchControls } from './launch-controls.tsx';

export default function JourneyBuilderPage(): ReactNode {
  const can = useCan();
  const builds = can('JourneyBuilderAccess');
  return (
    <Page title="Journey builder" subtitle="Who does what for a client, in which order, and by when.">
      <AddressedTabs
        base="/configuration/journeys"
        current={useParams().tab}
        tabs={[
          builds && tabOf(journeySchemas),
          builds && { id: 'launch-controls', label: 'Launch controls', content: <LaunchControls /> },
          can('ReviewConfigurationAccess') && tabOf(reviewRules),
        ]}
      />
    </Page>
  );
}
