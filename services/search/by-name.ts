import { listIds } from '../../db/search-pages.ts';
import { findByBeginnings, findNameCandidates, type Searcher } from '../../db/search.ts';
import type { Concealed } from '../../domain/access/conceal.ts';
import { unique } from '../../domain/collections.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import { limits } from '../../domain/limits.ts';
import { criteriaOf, nameLookupOf } from '../../domain/search/criteria.ts';
import { answersSearch, compareNames } from '../../domain/search/likeness.ts';
import { unspaced } from '../../domain/search/terms.ts';
import { wordsOf } from '../../domain/search/words.ts';
import type { Context } from '../context.ts';
import { openView, type Page } from './view.ts';

/** Names that hold the words as they were typed come before all others, so those are sought only to fill up. */
export async function bestIds(
  { db }: Context,
  searcher: Searcher,
  words: string[],
  count: number,
): Promise<string[]> {
  const exact = await findByBeginnings(db, searcher, words, count);
  if (exact.length === count) return exact;
  const candidates = await findNameCandidates(db, searcher, words, nameLookupOf(words), criteriaOf({}));
  const near = candidates
    .map(({ id, name }) => ({ id, ...compareNames(words, unspaced(name), true) }))
    .filter(answersSearch)
    .sort((a, b) => a.typedLeft - b.typedLeft || b.score - a.score);
  return unique([...exact, ...near.map(({ id }) => id)]).slice(0, count);
}

export async function searchByName(ctx: Context, name: string, page: Page): Promise<Concealed<Entity>[]> {
  const { searcher, show } = await openView(ctx, page.sortBy);
  const words = wordsOf(name);
  if (words.length === 0) return [];
  if (page.sortBy !== undefined)
    return show(
      await listIds(ctx.db, searcher, page, { among: await bestIds(ctx, searcher, words, limits.page) }),
    );
  const ids = await bestIds(ctx, searcher, words, Math.min(page.from + page.size, limits.page));
  return show(ids.slice(page.from));
}
