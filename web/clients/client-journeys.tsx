import { Stack } from '@mantine/core';
import { CalendarClock, Route } from 'lucide-react';
import type { ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { JourneyTable } from '../journeys/journey-table.tsx';
import { ReviewTable } from '../reviews/review-table.tsx';
import { useCan } from '../session/session.ts';
import { Section } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';

/** A client's journeys so far, and the reviews that are to come. */
export function ClientJourneys({ entityId }: { entityId: string }): ReactNode {
  const can = useCan();
  const reviews = useGet(
    '/reviewquery/api/review/{entityId}/pending-reviews',
    can('ReviewAccess') ? { entityId } : null,
  );
  return (
    <Stack gap="md">
      {can('JourneyAccess') && (
        <Section title="Journeys" flush>
          <JourneyTable query={{ entityId }} empty={<Empty icon={Route} title="No journey yet" />} />
        </Section>
      )}
      {can('ReviewAccess') && (
        <Section title="Reviews" flush>
          <Loaded read={reviews} lines={2}>
            {(all) => (
              <ReviewTable
                rows={all.map((review) => ({ review }))}
                empty={<Empty icon={CalendarClock} title="No review is scheduled" />}
              />
            )}
          </Loaded>
        </Section>
      )}
    </Stack>
  );
}
