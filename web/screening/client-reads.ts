import { useQuery } from '@tanstack/react-query';
import { api } from '../api/client.ts';
import type { Read } from '../api/hooks.ts';
import { isPresent } from '../api/presence.ts';
import type { Answer } from '../api/types.ts';
import { isOpen } from '../journeys/journey.ts';
import { useCan } from '../session/session.ts';
import type { Batch } from './batches.ts';

export const MATCHES = '/api/v1/entities/{entityId}/screening/matches';
export const HISTORY = '/api/v1/entities/{entityId}/screening/history';
const PAGE = 100;

type CurrentMatches = Answer<'get', typeof MATCHES>;
export type CurrentMatch = CurrentMatches['items'][number];

export interface ClientScreeningFacts extends CurrentMatches {
  /** The latest first. */
  batches: Batch[];
  /** When a search for the party itself last had a result. */
  screenedAt: string | undefined;
}

/** Those for the client, whichever parties they screened, and those of other clients that screened it. */
async function readBatches(entityId: string): Promise<Batch[]> {
  const all = await api.get('/screeningquery/api/v3/batch/legalentity/{legalEntityId}', {
    legalEntityId: entityId,
  });
  let after: string | undefined;
  do {
    const page = await api.get('/api/v1/screening/batches', { clientId: entityId, after, size: PAGE });
    all.push(...page);
    after = page[PAGE - 1]?.id;
  } while (after);
  return [...new Map(all.map((batch) => [batch.id, batch])).values()].sort((a, b) =>
    b.createdDate.localeCompare(a.createdDate),
  );
}

/** A related party that an open journey has added is known only to that journey until it is verified. */
async function readMatches(entityId: string, maySeeJourneys: boolean): Promise<CurrentMatches> {
  const journeys = maySeeJourneys
    ? await api.get('/journeyquery/api/journey-instance/search', { entityId })
    : [];
  const views = await Promise.all(
    [undefined, ...journeys.filter(isOpen).map(({ id }) => id)].map((journeyId) =>
      api.get(MATCHES, { entityId, journeyId }),
    ),
  );
  const items: CurrentMatch[] = [];
  for (const view of views) {
    const known = new Set(items.map((each) => each.entityId));
    items.push(...view.items.filter((each) => !known.has(each.entityId)));
  }
  return { items, hiddenCount: Math.max(...views.map(({ hiddenCount }) => hiddenCount)) };
}

async function readFacts(entityId: string, maySeeJourneys: boolean): Promise<ClientScreeningFacts> {
  // The matches last: a search that has a result by now has all of its matches stored.
  const [batches, history] = await Promise.all([readBatches(entityId), api.get(HISTORY, { entityId })]);
  const screenedAt = history.items.find(({ matches }) => matches !== null)?.screenedAt;
  return { batches, screenedAt, ...(await readMatches(entityId, maySeeJourneys)) };
}

/** One read, so that the page never draws a conclusion from a part of the facts. */
export function useClientScreening(entityId: string): Read<ClientScreeningFacts> {
  const maySeeJourneys = useCan()('JourneyAccess');
  return useQuery({
    queryKey: ['client screening', entityId],
    queryFn: () => readFacts(entityId, maySeeJourneys),
    refetchInterval: () => isPresent() && 30_000,
  });
}
