import { api } from '../api/client.ts';
import { hasStatus } from '../api/problem.ts';
import { hitsIn, readBatch, type Hit, type Match } from './batches.ts';
import { MATCHES, type CurrentMatch } from './client-reads.ts';
import type { Decision } from './decision-notes.tsx';

type Status = Match['status'];

/** A standing decision that a new one on this match would reverse. */
export interface Overturn {
  hit: Hit;
  standing: Decision;
}

/** The decision that says the opposite of `status`, of those that the match itself tells of. */
function oppositeOn(match: Match, status: Status): Decision | undefined {
  const { earlierDecision: earlier, decidedAt, changes } = match;
  // A provider's own "no match" has no date, and is nobody's decision.
  const isDecided = match.status !== 'Unresolved' && decidedAt !== null;
  if (isDecided && match.status !== status) return match;
  if (!earlier || earlier.status === status || (isDecided && decidedAt >= earlier.decidedAt))
    return undefined;
  // A "no match" lapses when something changes. A confirmation never does.
  const hasLapsed = earlier.status === 'No Match' && !isDecided && changes.length > 0;
  return hasLapsed ? undefined : earlier;
}

/**
 * A match does not tell of a confirmation that was reopened, nor, in a closed batch, of a later decision
 * elsewhere. The party's current matches do, but they name a listed record only by its name and source.
 */
function oppositeOnParty(
  { entity, match }: Hit,
  status: Status,
  current: CurrentMatch[],
): Decision | undefined {
  const { name, providerSourceName: source } = match.matchData;
  const opposed = current.filter(
    (each) =>
      each.entityId === entity.legalEntityId &&
      each.providerId === match.providerId &&
      each.listedName === name &&
      each.source === source &&
      (status === 'No Match' ? each.confirmed : each.status === 'No Match' && each.decidedAt !== null),
  );
  const namesakes = entity.matches.filter(
    (each) =>
      each.providerId === match.providerId &&
      each.matchData.name === name &&
      each.matchData.providerSourceName === source &&
      oppositeOn(each, status),
  );
  const [first] = opposed;
  if (!first || opposed.length <= namesakes.length) return undefined;
  return status === 'No Match' ? { ...first, status: 'Match' } : first;
}

async function currentMatchesOf(entityId: string): Promise<CurrentMatch[]> {
  try {
    return (await api.get(MATCHES, { entityId })).items;
  } catch (error) {
    // A batch may screen a party that has no record here.
    if (hasStatus(error, 404)) return [];
    throw error;
  }
}

/** Reads the matches again, because a colleague may have decided one since the page was loaded. */
export async function findOverturns(hits: readonly Hit[], status: Status): Promise<Overturn[]> {
  if (status === 'Unresolved') return [];
  const ids = new Set(hits.map(({ match }) => match.id));
  const batches = await Promise.all([...new Set(hits.map(({ batch }) => batch.id))].map(readBatch));
  const fresh = hitsIn(batches).filter(({ match }) => ids.has(match.id));
  const overturns: Overturn[] = [];
  for (const [partyId, some] of Map.groupBy(fresh, ({ entity }) => entity.legalEntityId)) {
    const current = partyId ? await currentMatchesOf(partyId) : [];
    for (const hit of some) {
      const standing = oppositeOn(hit.match, status) ?? oppositeOnParty(hit, status, current);
      if (standing) overturns.push({ hit, standing });
    }
  }
  return overturns;
}
