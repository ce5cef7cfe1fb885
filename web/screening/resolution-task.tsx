import type { ReactNode } from 'react';
import { causeOf } from '../api/problem.ts';
import { CompleteTask } from '../journeys/complete.tsx';
import type { TaskProps } from '../journeys/journey.ts';
import { useCan } from '../session/session.ts';
import { counted } from '../ui/format.ts';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { AddedByHand } from './added-by-hand.tsx';
import { currentHitsIn, useBatches } from './batches.ts';
import { AllSearches, screeningFaultFormatter } from './journey-batches.tsx';
import { Resolver } from './resolver.tsx';

export default function ResolutionTask(props: TaskProps): ReactNode {
  const read = useBatches({ journey: props.journey });
  const editable = useCan()('ScreeningEdit') && props.editable;
  const hits = currentHitsIn(read.data ?? []);
  const left = hits.filter(({ match }) => match.status === 'Unresolved').length;
  return (
    <>
      <Loaded read={read}>
        {(batches) => (
          <>
            <Section>
              <AllSearches batches={batches} />
              <AddedByHand journey={props.journey} />
            </Section>
            <Resolver hits={hits} editable={editable} />
          </>
        )}
      </Loaded>
      <CompleteTask
        // A refusal counts the matches, so it is out of date after a decision.
        key={left}
        {...props}
        formatFault={screeningFaultFormatter(read.data, causeOf)}
        note={left > 0 && `${counted(left, 'match', 'matches')} to resolve.`}
      />
    </>
  );
}
