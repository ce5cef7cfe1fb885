import * as store from '../../db/journey-upgrades.ts';
import { concealMessage } from '../../domain/access/conceal.ts';
import type { BulkUpgrade, UpgradeItemStatus } from '../../domain/journeys/bulk-upgrade.ts';
import { pageOf, type Listed, type Slice } from '../../domain/overview.ts';
import { notFound } from '../../domain/refusal.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';
import { withNames } from '../search/index.ts';

export async function requireUpgrade(
  { db, caller }: Context,
  id: string,
  lock = false,
): Promise<BulkUpgrade> {
  const upgrade = await store.findUpgrade(db, { tenantId: caller.tenantId, id }, lock);
  if (!upgrade) throw notFound(`Upgrade ${id}`);
  return upgrade;
}

interface ShownUpgrade extends Pick<BulkUpgrade, 'id' | 'status' | 'createdAt'> {
  createdBy: string | null;
  isFindingJourneys: boolean;
  progress: Record<'total' | 'waiting' | 'upgraded' | 'refused', number>;
}

/** It leaves out the filter, which may name a client that the reader may not see. */
function show(
  { id, status, createdAt, actor, afterId }: BulkUpgrade,
  tallies: readonly store.Tally[],
): ShownUpgrade {
  const count = (of: UpgradeItemStatus): number =>
    tallies.find((each) => each.upgradeId === id && each.status === of)?.count ?? 0;
  const [waiting, upgraded, refused] = [count('Waiting'), count('Upgraded'), count('Refused')];
  const progress = { total: waiting + upgraded + refused, waiting, upgraded, refused };
  return { id, status, createdAt, createdBy: actor.id, isFindingJourneys: afterId !== null, progress };
}

/** Its progress counts the journeys that the caller may see. */
export async function getBulkUpgrade(ctx: Context, id: string): Promise<ShownUpgrade> {
  const upgrade = await requireUpgrade(ctx, id);
  return show(upgrade, await store.tallyItems(ctx.db, ctx.caller, [upgrade.id]));
}

export async function listBulkUpgrades(
  { db, caller }: Context,
  page: Partial<Slice>,
): Promise<Listed<ShownUpgrade>> {
  const { items, hasMore } = await pageOf(page, (slice) => store.findUpgrades(db, caller.tenantId, slice));
  const ids = items.map(({ id }) => id);
  const tallies = await store.tallyItems(db, caller, ids);
  return { hasMore, items: items.map((upgrade) => show(upgrade, tallies)) };
}

export async function listUpgradeItems(
  ctx: Context,
  id: string,
  { status, ...page }: Partial<Slice> & { status?: UpgradeItemStatus },
): Promise<Listed<store.Item & { entityName?: string }>> {
  const { id: upgradeId } = await requireUpgrade(ctx, id);
  const hidden = await hiddenFields(ctx);
  const { items, hasMore } = await pageOf(page, (slice) =>
    store.findItems(ctx.db, ctx.caller, { upgradeId, status }, slice),
  );
  const shown = items.map((item) => ({ ...item, error: item.error && concealMessage(hidden, item.error) }));
  return withNames(ctx, { items: shown, hasMore });
}
