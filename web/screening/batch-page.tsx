import { Alert, Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link, useParams } from 'react-router';
import { api } from '../api/client.ts';
import { useCommand } from '../api/hooks.ts';
import { causeOf } from '../api/problem.ts';
import { useCan } from '../session/session.ts';
import { Status } from '../ui/chip.tsx';
import { Page, Section } from '../ui/page.tsx';
import { Failure, Loaded } from '../ui/states.tsx';
import { Assessments } from './assessments.tsx';
import { kinds, titleOf } from './batch-table.tsx';
import { hasAnswered, hitsIn, useBatches, type FullBatch } from './batches.ts';
import { screeningFaultFormatter } from './journey-batches.tsx';
import { Resolver } from './resolver.tsx';
import { Searches } from './searches.tsx';

function BatchView({ batch }: { batch: FullBatch }): ReactNode {
  const can = useCan();
  const { id: batchId, journeyId, status } = batch;
  const editable = can('ScreeningEdit') && status === 'Open';
  const close = useCommand(() => api.put('/screeningcommand/api/v2/batch/{batchId}/complete', { batchId }), {
    done: 'The batch is closed.',
    inline: true,
  });
  return (
    <Page
      title={titleOf(batch)}
      crumbs={[
        { label: 'Screening', to: '/screening' },
        { label: 'Batches', to: '/screening/batches' },
      ]}
      chips={<Status of={status === 'Overridden' ? 'Replaced' : status} />}
      subtitle={`${kinds[batch.batchType]} screening`}
      actions={
        <>
          {journeyId && can('JourneyAccess') && (
            <Button component={Link} to={`/journeys/${journeyId}`} variant="default">
              Open the journey
            </Button>
          )}
          {editable && (
            <Button
              variant={journeyId ? 'default' : 'filled'}
              disabled={!hasAnswered(batch) || batch.unresolvedMatchesCount > 0}
              loading={close.isPending}
              onClick={() => close.mutate()}
            >
              Close batch
            </Button>
          )}
        </>
      }
    >
      <Failure
        error={close.error}
        title="The batch is still open"
        formatFault={screeningFaultFormatter([batch], causeOf)}
      />
      {status === 'Overridden' && (
        <Alert color="yellow" title="This batch is replaced" p="sm">
          A later screening has replaced it, or its journey was cancelled. Nothing can be decided here. The
          client’s Screening tab shows the current matches.
        </Alert>
      )}
      <Section>
        <Searches batch={batch} />
      </Section>
      <Resolver hits={hitsIn([batch])} editable={editable} />
      <Assessments
        batches={[batch]}
        editable={editable || (can('ScreeningEdit') && status === 'Closed' && !journeyId)}
      />
    </Page>
  );
}

export default function BatchPage(): ReactNode {
  const { batchId = '' } = useParams();
  return (
    <Loaded read={useBatches({ batchId })}>
      {(batches) => batches.map((batch) => <BatchView key={batch.id} batch={batch} />)}
    </Loaded>
  );
}
