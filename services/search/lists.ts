import { countIds, findMatchingIds, listIds } from '../../db/search-pages.ts';
import type { Concealed } from '../../domain/access/conceal.ts';
import { unique } from '../../domain/collections.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { invalid } from '../../domain/refusal.ts';
import { criteriaOf } from '../../domain/search/criteria.ts';
import type { Traits } from '../../domain/search/terms.ts';
import type { Context } from '../context.ts';
import { openView, type Page } from './view.ts';

export async function searchByProperties(
  ctx: Context,
  { properties, among, ...traits }: Traits & { properties: Properties; among?: readonly string[] },
  page: Page,
): Promise<{ items: Concealed<Entity>[]; total: number }> {
  const { searcher, show } = await openView(ctx, page.sortBy, properties);
  const { ids, total } = await findMatchingIds(ctx.db, searcher, criteriaOf(traits, properties), page, among);
  return { items: await show(ids), total };
}

/** Those that do not exist, or that the caller may not see, are left out. */
export async function getEntities(ctx: Context, ids: readonly string[]): Promise<Concealed<Entity>[]> {
  return (await openView(ctx)).show(unique(ids));
}

export async function listEntities(ctx: Context, page: Page, after?: string): Promise<Concealed<Entity>[]> {
  const { searcher, show } = await openView(ctx, page.sortBy);
  if (after !== undefined && (await show([after])).length === 0) {
    const cause = 'is not an entity that you can see. Send the id of the last entity of the page before.';
    throw invalid('searchAfter', 'INVALID_VALUE', cause, after);
  }
  return show(await listIds(ctx.db, searcher, page, { after }));
}

export async function countEntities(ctx: Context): Promise<number> {
  return countIds(ctx.db, (await openView(ctx)).searcher);
}
