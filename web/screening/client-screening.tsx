import { Stack } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { Pager } from '../ui/table.tsx';
import { BatchTable } from './batch-table.tsx';
import { useClientScreening, type ClientScreeningFacts } from './client-reads.ts';
import { CurrentMatchTable } from './current-matches.tsx';
import { DeclinedEntries } from './declined.tsx';
import { Findings } from './findings.tsx';
import { ScreeningHistory } from './history.tsx';
import { ListProblems } from './list-problems.tsx';
import { MonitoringSwitch } from './monitoring-switch.tsx';

const PAGE = 10;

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
      <DeclinedEntries entityId={entityId} />
      <Section
        title="Current matches"
        chips={<Findings entityId={entityId} />}
        actions={<MonitoringSwitch entityId={entityId} />}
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
