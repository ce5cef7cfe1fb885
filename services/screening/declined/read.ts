import { findEntries, findSeenIds, isEntrySeen, type DeclinedEntry } from '../../../db/screening/declined.ts';
import { concealProperties } from '../../../domain/access/conceal.ts';
import { listedContentOf } from '../../../domain/lists/match-data.ts';
import type { Slice } from '../../../domain/overview.ts';
import { notFound } from '../../../domain/refusal.ts';
import { DECLINED_CATEGORY } from '../../../domain/screening/declined-list.ts';
import { entryOfDeclined } from '../../../domain/screening/declined.ts';
import type { MatchData } from '../../../domain/screening/match-data.ts';
import { hiddenFields } from '../../access/index.ts';
import type { Context } from '../../context.ts';

/** `listed` has the names and numbers, without those from fields that the caller may not see. */
type ShownEntry = Omit<DeclinedEntry, 'properties'> & { listed: MatchData };

async function show(ctx: Context, ids: readonly string[]): Promise<ShownEntry[]> {
  const hidden = await hiddenFields(ctx);
  return (await findEntries(ctx.db, ids)).map(({ properties, ...entry }) => {
    const listed = entryOfDeclined({ ...entry, properties: concealProperties(hidden, properties) });
    return { ...entry, listed: listedContentOf({ ...listed, categories: [DECLINED_CATEGORY] }) };
  });
}

export async function listDeclined(
  ctx: Context,
  { from = 0, size = 50, entityId }: Partial<Slice> & { entityId?: string },
): Promise<{ items: ShownEntry[]; hasMore: boolean }> {
  const ids = await findSeenIds(ctx.db, ctx.caller, { entityId, from, size: size + 1 });
  return { items: await show(ctx, ids.slice(0, size)), hasMore: ids.length > size };
}

/** Also one that has left the list, since earlier matches point at it. */
export async function getDeclinedEntry(ctx: Context, id: string): Promise<ShownEntry> {
  const [entry] = (await isEntrySeen(ctx.db, ctx.caller, id)) ? await show(ctx, [id]) : [];
  if (!entry) throw notFound(`Entry ${id}`);
  return entry;
}
