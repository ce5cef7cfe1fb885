import { Box, Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useCommand, useGet } from '../api/hooks.ts';
import { Aside } from '../configuration/records.tsx';
import { Status } from '../ui/chip.tsx';
import { formatNumber } from '../ui/format.ts';
import { FilterBar } from '../ui/list.tsx';
import { Section } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DataTable } from '../ui/table.tsx';
import { When } from '../ui/time.tsx';
import { useMayEdit } from './setup.ts';

const RUNS = '/api/v1/screening/ongoing-runs';

export function OngoingRuns(): ReactNode {
  const read = useGet(
    RUNS,
    {},
    { every: (runs) => (runs?.some(({ endedAt }) => !endedAt) ? 1_500 : 15_000) },
  );
  const start = useCommand(() => api.post(RUNS), { done: 'A run has begun.' });
  const button = (
    <Button size="xs" loading={start.isPending} onClick={() => start.mutate()}>
      Run now
    </Button>
  );
  return (
    <Section title="The last hundred runs" actions={useMayEdit() && button} flush>
      <FilterBar>
        <Aside>
          A run starts when a list or a monitored record changes, and each night at 02:00 UTC for World-Check
          One. Failed searches are tried again within 15 minutes.
        </Aside>
      </FilterBar>
      <Loaded read={read}>
        {(runs) => (
          <DataTable
            rows={runs}
            keyOf={({ id }) => id}
            empty="Nothing has run yet"
            columns={[
              { title: 'Started', cell: ({ startedAt }) => <When at={startedAt} /> },
              { title: 'Ended', cell: ({ endedAt }) => <When at={endedAt} /> },
              { title: 'Status', cell: ({ status }) => <Status of={status} /> },
              { title: 'Screened', align: 'right', cell: ({ screened }) => formatNumber(screened) },
              { title: 'Batches to review', align: 'right', cell: ({ batches }) => formatNumber(batches) },
              {
                title: 'Errors',
                width: '30%',
                cell: ({ errors }) =>
                  errors.length > 0
                    ? errors.map((error, index) => (
                        <Box key={index} c="red">
                          {error}
                        </Box>
                      ))
                    : null,
              },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}
