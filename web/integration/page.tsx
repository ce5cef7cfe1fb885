import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { Services } from '../calls/services.tsx';
import { tabOf } from '../configuration/list.tsx';
import { useCan } from '../session/session.ts';
import { AddressedTabs } from '../ui/links.tsx';
import { Page } from '../ui/page.tsx';
import { ApiClients } from './api-clients.tsx';
import { EventTypes } from './event-types.tsx';
import { Events } from './events.tsx';
import { ExternalProviders } from './external-providers.tsx';
import { identificationPolicies } from './identification/kind.ts';
import { PolicyProviders } from './policy-providers.tsx';
import { Webhooks } from './webhooks.tsx';

export default function IntegrationPage(): ReactNode {
  const can = useCan();
  return (
    <Page title="Integration" subtitle="Connections between Anteroom and your other systems.">
      <AddressedTabs
        base="/configuration/integration"
        current={useParams().tab}
        tabs={[
          can('PolicyConfigurationAccess') && {
            id: 'providers',
            label: 'API providers',
            content: <PolicyProviders />,
          },
          can('ExternalDataAccess') && {
            id: 'external-data',
            label: 'External data',
            content: <ExternalProviders />,
          },
          can('JourneyBuilderAccess') && { id: 'services', label: 'Services', content: <Services /> },
          can('WebhookAccess') && { id: 'webhooks', label: 'Webhooks', content: <Webhooks /> },
          can('EventIngressAccess') && { id: 'events', label: 'Incoming events', content: <Events /> },
          can('EventIngressAccess') && { id: 'event-types', label: 'Event types', content: <EventTypes /> },
          can('SecurityConfigurationAccess') && {
            id: 'clients',
            label: 'API clients',
            content: <ApiClients />,
          },
          can('PolicyConfigurationAccess') && { ...tabOf(identificationPolicies), label: 'Identification' },
        ]}
      />
    </Page>
  );
}
