import { Stack } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useGet } from '../api/hooks.ts';
import { Chip } from '../ui/chip.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { Pager } from '../ui/table.tsx';
import { BatchTable } from './batch-table.tsx';
import { useClientScreening, type ClientScreeningFacts } from './client-reads.ts';
import { CurrentMatchTable } from './current-matches.tsx';
import { Findings } from './findings.tsx';
import { ScreeningHistory } from './history.tsx';
import { ListProblems } from './list-problems.tsx';

const PAGE = 10;

/** Tells of the switch alone. Whether the searches succeed is for the coverage report to say. */
function MonitoringChip({ entityId }: { entityId: string }): ReactNode {
  const { data, error } = useGet('/api/v1/entities/{entityId}/screening', { entityId });
  if (error) return <Chip tone="bad">Monitoring is unknown</Chip>;
  if (!data) return null;
  const isOn = data.ongoingScreeningProviders.some((each) => each.ongoingScreeningEnabled);
  return <Chip tone={isOn ? 'busy' : 'warn'}>{isOn ? 'Monitoring is switched on' : 'Not monitored'}</Chip>;
}

function ClientBatches({ batches }: ClientScreeningFacts): ReactNode {
  const [from, setFrom] = useState(0);
  const to = Math.min(from + PAGE, batches.length);
  return (
    <Section title="Batches" flush>
      <BatchTable batches={batches.slice(from, to)} empty="No batches that you can see" />
      {batches.length > PAGE && (
        <Pager
          summary={`${from + 1}–${to} of ${batches.length}`}
          onPrevious={from > 0 && (() => setFrom(from - PAGE))}
          onNext={to < batches.length && (() => setFrom(to))}
        />
      )}
    </Section>
  );
}

export default function ClientScreening({
  entityId,
  isClient,
}: {
  entityId: string;
  isClient: boolean;
}): ReactNode {
  const read = useClientScreening(entityId);
  return (
    <Stack>
      <ListProblems />
      <Section
        title="Current matches"
        chips={<Findings entityId={entityId} />}
        actions={<MonitoringChip entityId={entityId} />}
        flush
      >
        <Loaded read={read}>
          {(facts) => <CurrentMatchTable {...{ facts, isClient }} isStale={read.isError} />}
        </Loaded>
      </Section>
      {read.data && <ClientBatches {...read.data} />}
      <ScreeningHistory entityId={entityId} />
    </Stack>
  );
}
