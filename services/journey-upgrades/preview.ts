import { countJourneys } from '../../db/overview/journeys.ts';
import { concealMessage } from '../../domain/access/conceal.ts';
import type { UpgradeFilter } from '../../domain/journeys/bulk-upgrade.ts';
import type { Listed, Slice } from '../../domain/overview.ts';
import { invalid, Refusal } from '../../domain/refusal.ts';
import { didYouMean, quote } from '../../domain/wording.ts';
import { hiddenFields } from '../access/index.ts';
import { listActive } from '../configuration/index.ts';
import type { Context } from '../context.ts';
import { previewUpgrade, type Upgraded } from '../journeys/index.ts';
import { listJourneyRows } from '../search/index.ts';

/** A misspelt type would match no journey, and the upgrade would pass for complete. */
export async function requireKnownType(ctx: Context, { journeyType }: UpgradeFilter): Promise<void> {
  const types = (await listActive(ctx, 'journeySchema')).map(({ content }) => content.type);
  if (journeyType === undefined || types.includes(journeyType)) return;
  const cause = `no active journey schema has the type ${quote(journeyType)}.${didYouMean(journeyType, types)}`;
  throw invalid('filter.journeyType', 'UNKNOWN', cause, journeyType);
}

interface Previewed {
  journeyId: string;
  entityName?: string;
  upgrade?: Upgraded;
  /** Why it would be refused. */
  error?: string;
}

/** Counts the journeys that a filter takes, and previews a page of them, each in a transaction of its own. */
export async function previewBulkUpgrade(
  ctx: Context,
  filter: UpgradeFilter,
  page: Slice,
): Promise<Listed<Previewed> & { total: number }> {
  await requireKnownType(ctx, filter);
  const outdated = { ...filter, outdated: true };
  const { items: rows, hasMore } = await listJourneyRows(ctx, { ...outdated, ...page });
  const items: Previewed[] = [];
  for (const { id: journeyId, entityName } of rows) {
    try {
      items.push({ journeyId, entityName, upgrade: await previewUpgrade(ctx, journeyId) });
    } catch (error) {
      if (!(error instanceof Refusal) || error.data.kind === 'unavailable') throw error;
      items.push({ journeyId, entityName, error: concealMessage(await hiddenFields(ctx), error.message) });
    }
  }
  return { items, hasMore, total: await countJourneys(ctx.db, ctx.caller, outdated) };
}
