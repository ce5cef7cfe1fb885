import { useQuery } from '@tanstack/react-query';
import { api } from '../api/client.ts';
import type { Read } from '../api/hooks.ts';
import { isPresent } from '../api/presence.ts';
import type { ResponseSchema } from '../api/types.ts';
import { isOpen, type Journey } from '../journeys/journey.ts';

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

export function isWaitingForProvider({ providers }: Batch): boolean {
  return providers.some(({ status, waiting }) => status === 'Searching' && waiting);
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

/** Only the current copy of a match is open or decided. */
export function isCurrent({ batch, match }: Hit): boolean {
  return batch.status !== 'Overridden' && match.replacedByMatchId === null;
}

export function currentHitsIn(batches: readonly FullBatch[]): Hit[] {
  return hitsIn(batches).filter(isCurrent);
}

// The batch is read first: once it says that a provider has answered, all of that provider's matches are stored.
async function withMatches(batch: Batch): Promise<FullBatch> {
  const screened = await api.get('/screeningquery/api/v3/batch/{batchId}/entity', { batchId: batch.id });
  return { ...batch, screened };
}

export async function readBatch(batchId: string): Promise<FullBatch> {
  return withMatches(await api.get('/screeningquery/api/v3/batch/{batchId}', { batchId }));
}

/** In a journey that ended under release 0.1.0, a batch that was screened again is still Closed. */
function repeats(later: Batch, batch: Batch): boolean {
  return (
    [later, batch].every(({ status }) => status === 'Closed') &&
    batch.processId !== null &&
    later.processId === batch.processId &&
    batch.providers.every(({ id }) => later.providers.some((each) => each.id === id))
  );
}

async function readJourneyBatches(journeyId: string, hasEnded: boolean): Promise<FullBatch[]> {
  const latestFirst = await api.get('/api/v1/screening/batches', { journeyId, size: 100 });
  const current = latestFirst.filter(
    (batch, index) =>
      batch.status !== 'Overridden' &&
      !(hasEnded && latestFirst.slice(0, index).some((later) => repeats(later, batch))),
  );
  return Promise.all(current.map(withMatches));
}

function refreshMsOf(batches: readonly Batch[]): number {
  const searching = batches.filter((batch) => hasSearchInStatus(batch, 'Searching'));
  if (searching.length === 0) return 20_000;
  return searching.every(isWaitingForProvider) ? 5_000 : 1_000;
}

type Source = { journey: Journey } | { batchId: string };

/** One batch, or those of a journey that no later one has replaced. */
export function useBatches(source: Source): Read<FullBatch[]> {
  const of =
    'batchId' in source ? source : { journeyId: source.journey.id, hasEnded: !isOpen(source.journey) };
  return useQuery({
    queryKey: ['screening batches', of],
    queryFn: async () =>
      'batchId' in of ? [await readBatch(of.batchId)] : readJourneyBatches(of.journeyId, of.hasEnded),
    refetchInterval: ({ state }) => isPresent() && refreshMsOf(state.data ?? []),
  });
}
