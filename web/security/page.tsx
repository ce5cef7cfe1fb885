import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { AddressedTabs } from '../ui/links.tsx';
import { Page } from '../ui/page.tsx';
import { Layers } from './layers.tsx';
import { HOME } from './security.ts';
import { Settings } from './settings.tsx';
import { SignOn } from './sign-on.tsx';
import { Teams } from './teams.tsx';
import { Users } from './users.tsx';

export default function SecurityPage(): ReactNode {
  return (
    <Page
      title="Security"
      subtitle="Teams decide what a person may do. Access layers decide which records they can see."
    >
      <AddressedTabs
        base={HOME}
        current={useParams().tab}
        tabs={[
          { id: 'users', label: 'Users', content: <Users /> },
          { id: 'teams', label: 'Teams', content: <Teams /> },
          { id: 'layers', label: 'Access layers', content: <Layers /> },
          { id: 'sign-on', label: 'Single sign-on', content: <SignOn /> },
          { id: 'settings', label: 'Settings', content: <Settings /> },
        ]}
      />
    </Page>
  );
}
