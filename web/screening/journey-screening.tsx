import { Box } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Journey } from '../journeys/journey.ts';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { AddedByHand } from './added-by-hand.tsx';
import { Assessments } from './assessments.tsx';
import { currentHitsIn, useBatches } from './batches.ts';
import { Findings } from './findings.tsx';
import { HitTable } from './hit-table.tsx';
import { AllSearches } from './journey-batches.tsx';

/** What an approver needs of a journey's screening. */
export function JourneyScreening({ journey }: { journey: Journey }): ReactNode {
  const read = useBatches({ journey });
  // Confirmed matches are shown with their assessments instead.
  const others = currentHitsIn(read.data ?? []).filter(({ match }) => match.status !== 'Match');
  return (
    <>
      <Section
        title="Screening"
        chips={<Findings entityId={journey.entityId} journeyId={journey.id} />}
        flush
      >
        <Loaded read={read} lines={2}>
          {(batches) => (
            <>
              <Box p="md">
                <AllSearches batches={batches} />
                <AddedByHand journey={journey} />
              </Box>
              {others.length > 0 && <HitTable hits={others} named />}
            </>
          )}
        </Loaded>
      </Section>
      <Assessments batches={read.data ?? []} editable={false} />
    </>
  );
}
