import { useQuery } from '@tanstack/react-query';
import { api } from '../api/client.ts';
import type { Read } from '../api/hooks.ts';
import { isPresent } from '../api/presence.ts';
import type { ResponseSchema } from '../api/types.ts';

export type Batch = ResponseSchema<'ScreeningBatch'>;
export type Screened = ResponseSchema<'ScreeningBatchEntity'>;
export type Match = ResponseSchema<'ScreeningMatch'>;
export type Listed = Match['matchData'];

/** A batch with everyone in it, and their matches. */
export interface FullBatch extends Batch {
  screened: Screened[];
}

/** A match, with its screened entity and its batch. */
export interface Hit {
  batch: Batch;
  entity: Screened;
  match: Match;
}

export function batchAddress(batchId: string, matchId?: string): string {
  return `/screening/batches/${batchId}${matchId ? `?match=${matchId}` : ''}`;
}

export function hasSearchInStatus(
  { providers }: Batch,
  status: Batch['providers'][number]['status'],
): boolean {
  return providers.some((each) => each.status === status);
}

export function hasAnswered(batch: Batch): boolean {
  return !hasSearchInStatus(batch, 'Searching') && !hasSearchInStatus(batch, 'Search Failed');
}

export function providerName(id: string): string {
  return id === 'builtin' ? 'Built-in lists' : id;
}

export function hitsIn(batches: readonly FullBatch[]): Hit[] {
  return batches.flatMap((batch) =>
    batch.screened.flatMap((entity) => entity.matches.map((match) => ({ batch, entity, match }))),
  );
}

type Source = { journeyId: string } | { batchId: string };

async function readBatches(source: Source): Promise<FullBatch[]> {
  // The batch first: once it says that a provider has answered, all of that provider's matches are stored.
  const batches =
    'batchId' in source
      ? [await api.get('/screeningquery/api/v3/batch/{batchId}', source)]
      : (await api.get('/api/v1/screening/batches', { ...source, size: 100 })).filter(
          ({ status }) => status !== 'Overridden',
        );
  return Promise.all(
    batches.map(async (batch) => ({
      ...batch,
      screened: await api.get('/screeningquery/api/v3/batch/{batchId}/entity', { batchId: batch.id }),
    })),
  );
}

/** One batch, or those of a journey that no later one has replaced. */
export function useBatches(source: Source): Read<FullBatch[]> {
  return useQuery({
    queryKey: ['screening batches', source],
    queryFn: () => readBatches(source),
    refetchInterval: ({ state }) =>
      isPresent() && (state.data?.some((batch) => hasSearchInStatus(batch, 'Searching')) ? 1_000 : 20_000),
  });
}
