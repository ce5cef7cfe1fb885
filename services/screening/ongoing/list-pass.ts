import { deletePages, findPages, insertPages } from '../../../db/screening/pass-pages.ts';
import { endPass, findListSets, startPass, type ListSet } from '../../../db/screening/watermarks.ts';
import { transact } from '../../transact.ts';
import { MONITORS_IN_A_PAGE, screenPassPage } from './pass-page.ts';
import type { RunContext } from './run-context.ts';
import { passOf } from './search-lists.ts';

async function planPass(ctx: RunContext, set: ListSet, since: number | null): Promise<void> {
  const key = { tenantId: ctx.caller.tenantId, configurationSetId: set.configurationSetId };
  await transact(ctx, async ({ db }) => {
    // Pages are locked before the watermark, because a page's transaction can wait for one that holds the watermark.
    await deletePages(db, key);
    await startPass(db, key.tenantId, set, since);
    await insertPages(db, key, MONITORS_IN_A_PAGE);
  });
}

/**
 * Starts the pass that a set needs, and ends it once no page is left. The workflow hands out the pages in between.
 * A lone page is screened here, so that a small book never queues behind another tenant's large one.
 */
export async function advancePass(
  ctx: RunContext,
  configurationSetId: string,
): Promise<{ screened: number }> {
  const { db, caller } = ctx;
  const key = { tenantId: caller.tenantId, configurationSetId };
  const set = (await findListSets(db, key.tenantId)).find(
    (each) => each.configurationSetId === configurationSetId,
  );
  const pass = set && passOf(set);
  if (!pass) return { screened: 0 };

  let screened = 0;
  if (pass !== 'under way') {
    await planPass(ctx, set, pass === 'new lists' ? (set.screened?.revision ?? null) : null);
    const [first, second] = await findPages(db, key, 2);
    if (first && !second) ({ screened } = await screenPassPage(ctx, first.id));
  }
  await endPass(db, key);
  return { screened };
}
