import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { useCan } from '../session/session.ts';
import { Section } from '../ui/page.tsx';
import { Failure } from '../ui/states.tsx';
import { RequestTable } from './request-table.tsx';

/** The requests that wait for one client, or in one journey. With none, it shows nothing. */
export function WaitingRequests(of: { entityId?: string; journeyId?: string }): ReactNode {
  const mayRead = useCan()('EntityDataAccessAndSearch');
  const { data, error } = useGet('/api/v1/change-requests', mayRead ? of : null, { every: 30_000 });
  if (error) return <Failure error={error} />;
  if (!data?.items.length) return null;
  return (
    <Section title="Waiting for a second person" flush>
      <RequestTable requests={data.items} withClients={!of.entityId} />
    </Section>
  );
}
