import { findHits } from '../../db/screening/hits.ts';
import { findDecisions, findMatchesById } from '../../db/screening/matches.ts';
import { unique } from '../../domain/collections.ts';
import type { Batch, BatchEntity } from '../../domain/screening/batch.ts';
import type { Match } from '../../domain/screening/match.ts';
import { hitKeyOf } from '../../domain/screening/party-hit.ts';
import type { Context } from '../context.ts';

export interface ShownMatch extends Match {
  /** The decision on another copy that a person who decides this one would replace, or did. */
  earlier?: Match;
  /** The decision that counts for the party today, on whichever copy it was made. */
  standing?: Match;
}

export async function withOtherDecisions(
  { db }: Context,
  batch: Batch,
  entities: readonly BatchEntity[],
  matches: readonly Match[],
): Promise<ShownMatch[]> {
  if (matches.length === 0) return [];
  const partyOf = new Map(entities.map(({ id, screeningEntityId }) => [id, screeningEntityId]));
  const partyIds = unique(matches.flatMap(({ batchEntityId }) => partyOf.get(batchEntityId) ?? []));
  const decisions = new Map((await findDecisions(db, partyIds)).map((each) => [hitKeyOf(each), each]));
  const statuses = new Map((await findHits(db, partyIds)).map((each) => [hitKeyOf(each), each.status]));
  const earlierIds = matches.flatMap(({ earlierId, carriedFrom }) => earlierId ?? carriedFrom ?? []);
  const stored = new Map((await findMatchesById(db, earlierIds)).map((each) => [each.id, each]));

  return matches.map((match) => {
    const key = hitKeyOf({ ...match, screeningEntityId: partyOf.get(match.batchEntityId) ?? '' });
    const latest = decisions.get(key);
    const isElsewhere = batch.status === 'Open' && latest?.decidedAt && latest.id !== match.id;
    const earlier = isElsewhere ? latest : stored.get(match.earlierId ?? match.carriedFrom ?? '');
    // A "no match" lapses when something changes. A confirmation never does, even if its match is reopened.
    const isCleared = latest?.status === 'No Match' && statuses.get(key) === 'No Match';
    return {
      ...match,
      earlier: earlier?.decidedAt ? earlier : undefined,
      standing: latest?.confirmed ? { ...latest, status: 'Match' } : isCleared ? latest : undefined,
    };
  });
}
