import { listIds } from '../../db/search-pages.ts';
import { findCandidates, findNameCandidates, type Searcher } from '../../db/search.ts';
import type { Concealed } from '../../domain/access/conceal.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import { nameOf } from '../../domain/entities/name.ts';
import type { EntityType, Properties } from '../../domain/entities/properties.ts';
import { criteriaOf, nameLookupOf } from '../../domain/search/criteria.ts';
import {
  cluesIn,
  isVeryLikely,
  judgeDuplicate,
  type Clue,
  type Match,
} from '../../domain/search/duplicates.ts';
import { compareNames } from '../../domain/search/likeness.ts';
import { unspaced } from '../../domain/search/terms.ts';
import { wordsOf } from '../../domain/search/words.ts';
import { loadCatalog } from '../configuration/index.ts';
import type { Context } from '../context.ts';
import { openView, type Page } from './view.ts';

interface Described {
  type?: EntityType;
  properties: Properties;
}

/** By id, the likeliest first. */
async function findMatches(
  ctx: Context,
  searcher: Searcher,
  { type, properties }: Described,
): Promise<Map<string, Match>> {
  const { db } = ctx;
  const words = wordsOf(nameOf(properties));
  const ofType = criteriaOf({ type });

  const named =
    words.length > 0 ? await findNameCandidates(db, searcher, words, nameLookupOf(words), ofType) : [];
  const candidates = new Map(named.map(({ id, name }) => [id, { name, shared: [] as Clue[] }]));
  for (const clue of cluesIn(properties, await loadCatalog(ctx))) {
    const sharing = { ...ofType, terms: [...ofType.terms, [clue.term]] };
    for (const { id, name } of await findCandidates(db, searcher, sharing, words))
      candidates.set(id, { name, shared: [...(candidates.get(id)?.shared ?? []), clue] });
  }

  return new Map(
    [...candidates]
      .flatMap(([id, { name, shared }]) => {
        const match = judgeDuplicate(
          words.length > 0 ? compareNames(words, unspaced(name), false) : undefined,
          shared,
        );
        return match ? [[id, match] as const] : [];
      })
      .sort(([, a], [, b]) => b.score - a.score),
  );
}

interface Duplicate {
  entity: Concealed<Entity>;
  match?: Match;
}

/** The entities that may be the client whom these properties describe, the likeliest first, and how many there are. */
export async function findDuplicates(
  ctx: Context,
  { type, properties, excludeRole }: Described & { excludeRole?: string },
  page: Page,
): Promise<{ items: Duplicate[]; total: number }> {
  const { db } = ctx;
  const { searcher, show } = await openView(ctx, page.sortBy, properties);
  const matches = await findMatches(ctx, searcher, { type, properties });
  const among = excludeRole
    ? (await show([...matches.keys()])).flatMap(({ id, role }) =>
        role?.toLowerCase() === excludeRole.toLowerCase() ? [] : id,
      )
    : [...matches.keys()];
  const ids =
    page.sortBy === undefined
      ? among.slice(page.from, page.from + page.size)
      : await listIds(db, searcher, page, { among });
  const items = (await show(ids)).map((entity) => ({ entity, match: matches.get(entity.id) }));
  return { items, total: among.length };
}

export async function searchForDuplicates(ctx: Context, client: Described, page: Page): Promise<Duplicate[]> {
  return (await findDuplicates(ctx, client, page)).items;
}

/** The ids of the entities that are very likely this client. */
export async function findSameClients(ctx: Context, client: Described): Promise<string[]> {
  const { searcher } = await openView(ctx, undefined, client.properties);
  return [...(await findMatches(ctx, searcher, client))].flatMap(([id, match]) =>
    isVeryLikely(match) ? id : [],
  );
}
