import type { ReactNode } from 'react';
import type { Journey, Task } from '../journeys/journey.ts';
import { useCan } from '../session/session.ts';
import { Section } from '../ui/page.tsx';
import { hasSearchInStatus, useBatches } from './batches.ts';
import { AllSearches } from './journey-batches.tsx';

function SearchesUnderWay({ journey }: { journey: Journey }): ReactNode {
  const batches =
    useBatches({ journey }).data?.filter((batch) => hasSearchInStatus(batch, 'Searching')) ?? [];
  if (batches.length === 0) return null;
  return (
    <Section title="Screening">
      <AllSearches batches={batches} />
    </Section>
  );
}

/** The searches that one of these tasks is waiting for, if any is. */
export function SearchesOfTasks({ journey, tasks }: { journey: Journey; tasks: Task[] }): ReactNode {
  const isSearching = tasks.some(
    ({ serviceName, status }) => serviceName === 'initiateScreening' && status === 'In Progress',
  );
  return useCan()('ScreeningAccess') && isSearching && <SearchesUnderWay journey={journey} />;
}
