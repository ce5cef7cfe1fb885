import { findEntries, findPartiesHitting } from '../../../db/screening/declined.ts';
import { findClientsAffected } from '../../../db/screening/parties.ts';
import { searchIndex, type SearchOptions } from '../../../domain/matching/search.ts';
import type { Subject } from '../../../domain/screening/criteria.ts';
import { declinedMatchOf } from '../../../domain/screening/declined.ts';
import type { MatchData } from '../../../domain/screening/match-data.ts';
import type { Context } from '../../context.ts';
import { searchLists } from '../../lists/index.ts';
import { searchForDuplicates } from '../../search/index.ts';
import { declinedIndexOf } from './list-index.ts';

/** How many records that resemble a new entry are searched again. */
const LOOKALIKES = 100;

type DeclinedScreener = (subject: Subject, legalEntityId?: string | null) => Promise<MatchData[]>;

/** A party hits its own entry only while it matters to another client than the declined one. */
export async function openDeclinedScreener(
  { db, caller: { tenantId } }: Context,
  { threshold, exactNamesAlert }: Omit<SearchOptions, 'only'>,
): Promise<DeclinedScreener> {
  const list = await declinedIndexOf(db, tenantId);
  return async (subject, legalEntityId) => {
    if (!list) return [];
    const matches = [];
    for (const found of searchIndex(list.index, subject, { threshold, exactNamesAlert })) {
      const party = list.parties.get(found.entry.id);
      if (!party) throw new Error('The index of declined clients has an entry that its list lacks.');
      const below =
        party.entityId === legalEntityId && (await findClientsAffected(db, tenantId, [legalEntityId]));
      if (!below || below.some(({ clientId }) => clientId !== party.clientId))
        matches.push(declinedMatchOf(found, party));
    }
    return matches;
  };
}

/** The search that leaves no record. It includes the declined clients unless it names its lists. */
export async function searchAllLists(
  ctx: Context,
  subject: Subject,
  options: Parameters<typeof searchLists>[2],
): ReturnType<typeof searchLists> {
  const declined = options.lists?.length ? [] : await (await openDeclinedScreener(ctx, options))(subject);
  return searchLists(ctx, subject, options, declined);
}

/**
 * The parties whose hits these entries may have changed: whoever hit one that has ended, and the clients and their
 * parties that resemble a new one. So one more entry costs a few searches, and no pass over the whole book.
 */
export async function findPartiesConcerned(ctx: Context, entryIds: readonly string[]): Promise<string[]> {
  if (entryIds.length === 0) return [];
  const { db, caller } = ctx;
  const alike = new Set<string>();
  for (const { entityId, properties, endedAt } of await findEntries(db, entryIds)) {
    if (endedAt !== null) continue;
    const found = await searchForDuplicates(
      ctx,
      { properties },
      { from: 0, size: LOOKALIKES, descending: false },
    );
    for (const id of [entityId, ...found.map(({ entity }) => entity.id)]) alike.add(id);
  }
  const needed = await findClientsAffected(db, caller.tenantId, [...alike]);
  return [...(await findPartiesHitting(db, entryIds)), ...needed.map(({ entityId }) => entityId)];
}
