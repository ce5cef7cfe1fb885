import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { tabOf } from '../configuration/list.tsx';
import { AddressedTabs } from '../ui/links.tsx';
import { Page } from '../ui/page.tsx';
import { clientPolicies, dealPolicies, productPolicies } from './kinds.ts';

export default function PoliciesPage(): ReactNode {
  return (
    <Page
      title="Policies"
      subtitle="The data and documents that your firm requires for clients, products and deals."
    >
      <AddressedTabs
        base="/configuration/policies"
        current={useParams().tab}
        tabs={[clientPolicies, productPolicies, dealPolicies].map(tabOf)}
      />
    </Page>
  );
}
