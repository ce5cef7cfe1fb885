import type { Knex } from 'knex';
import type { Criteria } from '../domain/search/criteria.ts';
import { requireRow, type Db } from './database.ts';
import type { Page } from './events.ts';
import { criteriaFilter, searchRows, visibleName, type Searcher, type SearchQuery } from './search.ts';

export interface SortedPage extends Page {
  /** `created` when absent. Anything that is not in `builtInOrders` is a datakey. */
  sortBy?: string;
}

export const builtInOrders = ['id', 'created', 'name', 'type', 'riskLevel'];

/** The sort key, and the rows that have it. No part is ever null, so that keys can be compared as rows. */
function sorting(
  db: Db,
  searcher: Searcher,
  { sortBy = 'created', descending }: SortedPage,
): { key: Knex.Raw[]; rows: SearchQuery } {
  const by = (withEntity: boolean, ...parts: Knex.Raw[]): ReturnType<typeof sorting> => ({
    key: [...parts, db.raw('s.entity_id')],
    rows: searchRows(db, searcher, withEntity),
  });
  if (sortBy === 'id') return by(false);
  if (sortBy === 'created') return by(false, db.raw('s.created_at'));
  if (sortBy === 'name') return by(false, visibleName(db, searcher));
  if (sortBy === 'type') return by(true, db.raw('e.type'));
  const value =
    sortBy === 'riskLevel'
      ? db.raw(`(coalesce(e.risk -> 'override', e.risk -> 'calculated') ->> 'level')`)
      : db.raw(
          `(case jsonb_typeof(e.properties -> :sortBy ::text) when 'string' then left(e.properties ->> :sortBy ::text, 200) end)`,
          { sortBy },
        );
  return by(
    true,
    db.raw(`(? is ${descending ? 'not null' : 'null'})`, [value]),
    db.raw('(case when ? ~ ? then ?::numeric else 0 end)', [value, '^[+-]?[0-9]+([.][0-9]+)?$', value]),
    db.raw(`coalesce(lower(?), '')`, [value]),
  );
}

const listed = (db: Db, parts: Knex.Raw[], suffix = ''): Knex.Raw =>
  db.raw(parts.map(() => `?${suffix}`).join(', '), parts);

const direction = ({ descending }: Page): string => (descending ? ' desc' : '');

/** A page of all entities, of those `among` some, or of those that come `after` one. */
export async function listIds(
  db: Db,
  searcher: Searcher,
  page: SortedPage,
  { after, among }: { after?: string; among?: readonly string[] },
): Promise<string[]> {
  const { key, rows } = sorting(db, searcher, page);
  if (after !== undefined) {
    const last = rows.clone().where('s.entityId', after).select(listed(db, key));
    void rows.whereRaw(`(?) ${page.descending ? '<' : '>'} ?`, [listed(db, key), last]);
  }
  if (among) void rows.whereIn('s.entityId', among);
  const found = await rows
    .orderByRaw('?', [listed(db, key, direction(page))])
    .offset(page.from)
    .limit(page.size)
    .select('s.entityId as id');
  return found.map(({ id }) => id);
}

export async function countIds(db: Db, searcher: Searcher): Promise<number> {
  return requireRow(await searchRows(db, searcher).first(db.raw<{ total: number }>('count(*) as total')))
    .total;
}

export async function findMatchingIds(
  db: Db,
  searcher: Searcher,
  criteria: Criteria,
  page: SortedPage,
  among?: readonly string[],
): Promise<{ ids: string[]; total: number }> {
  if (criteria.terms.length === 0 && !among)
    return { ids: await listIds(db, searcher, page, {}), total: await countIds(db, searcher) };
  const { key, rows } = sorting(db, searcher, page);
  if (among) void rows.whereIn('s.entityId', among);
  if (criteria.terms.length > 0) void rows.where(criteriaFilter(db, searcher, criteria));
  const found = rows.select('s.entityId as id', ...key.map((part, at) => db.raw(`? as key${at}`, [part])));
  const order = key.map((_part, at) => `key${at}${direction(page)}`).join(', ');
  // Materialized: or the planner, which cannot tell a rare term, walks the whole tenant in sort order.
  const matching = await db
    .withMaterialized('found', found)
    .first(
      db.raw<{ total: number }>('(select count(*) from found) as total'),
      db.raw<{ ids: string[] }>(
        `array(select id::text from found order by ${order} offset ? limit ?) as ids`,
        [page.from, page.size],
      ),
    );
  return requireRow(matching);
}
