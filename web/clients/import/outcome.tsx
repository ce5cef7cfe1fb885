import { Alert, Button, Progress, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../../api/client.ts';
import { useCommand, useGet } from '../../api/hooks.ts';
import { useDictionary } from '../../forms/dictionary.ts';
import { Status } from '../../ui/chip.tsx';
import { counted, formatNumber, inWords } from '../../ui/format.ts';
import { Facts, Section } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { DataTable, Pager } from '../../ui/table.tsx';

function download(importId: string, outcome: 'rejected' | 'repeated'): ReactNode {
  return (
    <Button
      component="a"
      href={`/api/v1/imports/${importId}/${outcome}`}
      download
      variant="default"
      size="xs"
    >
      Download the {outcome} rows
    </Button>
  );
}

function Rejected({ importId, count }: { importId: string; count: number }): ReactNode {
  const read = useGet('/api/v1/imports/{importId}/problems', { importId });
  const { definitionOf } = useDictionary();
  const withLabels = (problem: string): string =>
    problem.replace(/(?<=^|\. )(\w+): /g, (whole, datakey: string) => {
      const name = definitionOf(datakey)?.name;
      return name ? `${name}: ` : whole;
    });
  return (
    <Section title="Rejected rows" actions={download(importId, 'rejected')} flush>
      <Loaded read={read}>
        {(rows) => (
          <>
            <DataTable
              rows={rows}
              keyOf={({ row }) => row}
              columns={[
                { title: 'Row', width: 70, cell: ({ row }) => row },
                { title: 'Begins with', width: '30%', cell: ({ start }) => start },
                { title: 'Problem', cell: ({ problem }) => withLabels(problem) },
              ]}
            />
            <Pager
              summary={`${count > rows.length ? `The first ${rows.length} of ${formatNumber(count)}. ` : ''}Correct the downloaded file, and import it.`}
            />
          </>
        )}
      </Loaded>
    </Section>
  );
}

/** An import, or its dry run, as it goes and once it has ended. */
export function Outcome({ importId, notes }: { importId: string; notes: string[] }): ReactNode {
  const read = useGet(
    '/api/v1/imports/{importId}',
    { importId },
    { every: (now) => now?.status === 'InProgress' && 700 },
  );
  const cancel = useCommand(() => api.post('/api/v1/imports/{importId}/cancel', { importId }));
  const stop = (
    <Button variant="default" size="xs" loading={cancel.isPending} onClick={() => cancel.mutate()}>
      Stop
    </Button>
  );
  return (
    <Loaded read={read}>
      {({ status, dryRun, rows, done, counts, failure }) => {
        const isRunning = status === 'InProgress';
        return (
          <>
            <Section
              title={dryRun ? 'Check' : 'Progress'}
              chips={<Status of={status} />}
              actions={isRunning ? stop : counts.repeated > 0 && download(importId, 'repeated')}
            >
              <Stack gap="sm">
                <Progress
                  aria-label="Rows done"
                  value={(100 * done) / Math.max(rows, 1)}
                  animated={isRunning}
                />
                <Text size="sm" role="status">
                  {formatNumber(done)} of {counted(rows, 'row')} done.{' '}
                  {dryRun && 'This check changes nothing. The figures show what an import would do.'}
                  {!dryRun && isRunning && 'The import continues if you leave this page.'}
                  {!dryRun && status === 'Cancelled' && 'Rows that were already imported are kept.'}
                </Text>
                <Facts
                  columns={6}
                  facts={Object.entries(counts).map(
                    ([name, count]) => [inWords(name), formatNumber(count)] as const,
                  )}
                />
                {failure && <Alert color="red">{failure}</Alert>}
                {notes.length > 0 && (
                  <Alert color="yellow" p="sm">
                    {notes.map((note) => (
                      <div key={note}>
                        {note.replace(/^file: (.)/, (_whole, first: string) => first.toUpperCase())}
                      </div>
                    ))}
                  </Alert>
                )}
              </Stack>
            </Section>
            {!isRunning && counts.rejected > 0 && <Rejected importId={importId} count={counts.rejected} />}
          </>
        );
      }}
    </Loaded>
  );
}
