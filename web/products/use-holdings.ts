import { useQuery } from '@tanstack/react-query';
import type { Read } from '../api/hooks.ts';
import type { Change } from '../forms/changes.tsx';
import { useCan } from '../session/session.ts';
import type { Holding, Holdings } from './holdings.ts';

export type HoldingWithChanges = Holding & { changes: Change[] };

async function read(holdings: Holdings, entityId: string, journeyId?: string): Promise<HoldingWithChanges[]> {
  const [verified, drafts] = await Promise.all([
    holdings.verified(entityId),
    journeyId ? holdings.drafts(journeyId) : [],
  ]);
  const drafted = await Promise.all(
    drafts
      .filter(({ isOpen }) => isOpen)
      .map(async (holding) => ({
        ...holding,
        version: verified.find(({ id }) => id === holding.id)?.version ?? 0,
        changes: (await holdings.changes(holding.id, holding.draft.id)).changes,
      })),
  );
  const untouched = verified.filter(
    ({ id, version }) => version > 0 && !drafted.some((each) => each.id === id),
  );
  return [...untouched.map((holding) => ({ ...holding, changes: [] })), ...drafted];
}

/** A client's verified products or deals; with a journey, as that journey would leave them. */
export function useHoldings(
  holdings: Holdings,
  entityId: string,
  journeyId?: string,
): Read<HoldingWithChanges[]> {
  const mayRead = useCan()(holdings.permissions.read);
  return useQuery({
    queryKey: ['holdings', holdings.kind, entityId, journeyId],
    queryFn: () => (mayRead ? read(holdings, entityId, journeyId) : []),
  });
}
