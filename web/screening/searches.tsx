import { Alert, Button, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { useCommand } from '../api/hooks.ts';
import { useCan } from '../session/session.ts';
import { Chip } from '../ui/chip.tsx';
import { counted, formatDate } from '../ui/format.ts';
import { When } from '../ui/time.tsx';
import { StaleLists } from './stale-lists.tsx';
import {
  providerName,
  hasSearchInStatus,
  isWaitingForProvider,
  type Batch,
  type FullBatch,
} from './batches.ts';

/** A batch's status. It says "Nothing found" only once every provider has answered. */
function Result({ batch }: { batch: Batch }): ReactNode {
  const { unresolvedMatchesCount: unresolved, trueMatchesCount: confirmed } = batch;
  if (batch.status === 'Overridden') return <Chip>Replaced</Chip>;
  if (hasSearchInStatus(batch, 'Search Failed')) return <Chip tone="bad">Search failed</Chip>;
  if (isWaitingForProvider(batch)) return <Chip tone="warn">Waiting for a provider</Chip>;
  if (hasSearchInStatus(batch, 'Searching')) return <Chip tone="busy">Searching</Chip>;
  if (unresolved > 0) return <Chip tone="warn">{unresolved} unresolved</Chip>;
  if (confirmed > 0) return <Chip tone="bad">{confirmed} confirmed</Chip>;
  if (batch.hiddenMatchesCount > 0)
    return <Chip tone="warn">{batch.hiddenMatchesCount} that you cannot see</Chip>;
  if (batch.replacedMatchesCount > 0) return <Chip>Matches replaced</Chip>;
  if (batch.totalMatches > 0) return <Chip tone="good">All ruled out</Chip>;
  return <Chip tone="good">Nothing found</Chip>;
}

/** The result, and whether a stale list was behind it. */
export function Outcome({ batch }: { batch: Batch }): ReactNode {
  return (
    <>
      <Result batch={batch} />
      {batch.providers.some(({ staleLists }) => staleLists.length > 0) && (
        <>
          {' '}
          <Chip tone="warn">Stale list</Chip>
        </>
      )}
    </>
  );
}

export function versionsText(versions: Batch['providers'][number]['listVersions']): string {
  return versions
    .map(({ list, version, importedAt }) => `${list}, version ${version} of ${formatDate(importedAt)}`)
    .join('; ');
}

function SearchFailure({ batch, search }: { batch: Batch; search: Batch['providers'][number] }): ReactNode {
  const mayRetry = useCan()('ScreeningEdit') && batch.status !== 'Overridden';
  const retry = useCommand(() =>
    api.post('/api/v1/screening/batches/{batchId}/retry', { batchId: batch.id }),
  );
  const name = providerName(search.id);
  const retryButton = (label: string): ReactNode =>
    mayRetry && (
      <Button
        variant="default"
        size="xs"
        display="block"
        mt="xs"
        loading={retry.isPending}
        onClick={() => retry.mutate()}
      >
        {label}
      </Button>
    );
  if (search.waiting) {
    const { message, attempts, nextAttemptAt } = search.waiting;
    const what = search.status === 'Searching' ? 'the search is' : 'the decisions are';
    return (
      <Alert color="yellow" title={`${name}: ${what} waiting for the provider`} p="sm">
        <div>{message}</div>
        <div>
          Anteroom keeps trying for a day, and has made {counted(attempts, 'attempt')}. Next:{' '}
          <When at={nextAttemptAt} />.
        </div>
        {retryButton('Try now')}
      </Alert>
    );
  }
  if (search.status === 'Search Completed') return null;
  if (search.status === 'Searching') {
    return (
      <Alert color="gray" title={`${name}: still searching`} p="sm">
        More matches may come.
      </Alert>
    );
  }
  const failed = search.status === 'Search Failed';
  return (
    <Alert
      color={failed ? 'red' : 'yellow'}
      title={`${name}: ${failed ? 'the search failed, so nobody is cleared' : 'the decisions did not reach the provider'}`}
      p="sm"
    >
      {search.errorDetails?.message}
      {retryButton(failed ? 'Search again' : 'Send again')}
    </Alert>
  );
}

/** Who was searched for, when and in which lists, and whatever went wrong. */
export function Searches({ batch }: { batch: FullBatch }): ReactNode {
  const names = batch.entities.slice(0, 8).map(({ entityName }) => entityName || 'Unnamed');
  const more = batch.totalEntities - names.length;
  return (
    <Stack gap={6}>
      <Text size="sm">
        <Outcome batch={batch} /> {names.join(', ')}
        {more > 0 && ` and ${counted(more, 'other')}`}
      </Text>
      <Text size="xs" c="dimmed">
        <When at={batch.createdDate} />
        {batch.providers.map(
          ({ id, listVersions }) => ` · ${versionsText(listVersions) || providerName(id)}`,
        )}
      </Text>
      <StaleLists lists={batch.providers.flatMap(({ staleLists }) => staleLists)} />
      {batch.providers.map((search) => (
        <SearchFailure key={search.id} batch={batch} search={search} />
      ))}
      {batch.launchError && (
        <Alert color="yellow" title="The review journey for this screening could not be launched" p="sm">
          {batch.launchError}
        </Alert>
      )}
    </Stack>
  );
}
