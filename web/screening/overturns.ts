import { hitsIn, readBatch, type Hit, type Match } from './batches.ts';
import type { Decision } from './decision-notes.tsx';

/** A standing decision that a new one on this match would reverse. */
export interface Overturn {
  hit: Hit;
  standing: Decision;
}

/** Reads the matches again, because a colleague may have decided one since the page was loaded. */
export async function findOverturns(hits: readonly Hit[], status: Match['status']): Promise<Overturn[]> {
  if (status === 'Unresolved') return [];
  const ids = new Set(hits.map(({ match }) => match.id));
  const batches = await Promise.all([...new Set(hits.map(({ batch }) => batch.id))].map(readBatch));
  return hitsIn(batches).flatMap((hit) => {
    const { match, entity } = hit;
    // Decisions on someone with no legal entity are not remembered beyond their own match.
    const standing = entity.legalEntityId ? match.standingDecision : match.decidedAt && match;
    return ids.has(match.id) && standing && standing.status !== status ? { hit, standing } : [];
  });
}
