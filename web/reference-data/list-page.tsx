import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { tabOf } from '../configuration/list.tsx';
import { dataGroups } from '../policy/kinds.ts';
import { useCan } from '../session/session.ts';
import { AddressedTabs } from '../ui/links.tsx';
import { Page } from '../ui/page.tsx';
import { links, lookups } from './kinds.ts';

export default function ReferenceDataPage(): ReactNode {
  const can = useCan();
  return (
    <Page
      title="Reference data"
      subtitle="The dropdown lists and the repeating groups of fields that policies use."
    >
      <AddressedTabs
        base="/configuration/reference-data"
        current={useParams().tab}
        tabs={[lookups, links, dataGroups].map((kind) => can(`${kind.permission}Access`) && tabOf(kind))}
      />
    </Page>
  );
}
