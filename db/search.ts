import type { Knex } from 'knex';
import type { AccessScope } from '../domain/access/caller.ts';
import type { Criteria, NameLookup } from '../domain/search/criteria.ts';
import { prefixTerm, spaced } from '../domain/search/terms.ts';
import { visible } from './access-scope.ts';
import type { Db } from './database.ts';
import { keysOf } from './search-index.ts';
import type { Aliased } from './types/columns.ts';
import type { Query } from './types/query.ts';

export interface Searcher extends AccessScope {
  /** The name datakeys that are hidden. A name that was made from one of them is as good as absent. */
  hiddenNames: string[];
}

export type SearchQuery = Query<'entitySearch as s'>;

/** Search rows as `s`. Only the entity, as `e`, has the layers, so it is joined for a caller who is held to some. */
export function searchRows(db: Db, scope: AccessScope, withEntity = false): SearchQuery {
  const rows = unscreened(db, scope);
  if (scope.layers !== null || withEntity) void joinEntity(rows, scope);
  return rows;
}

/** Search rows as `s`, with their entities as `e`. */
export function searchRowsWithEntities(
  db: Db,
  scope: AccessScope,
): Query<'entitySearch as s' | 'entities as e'> {
  return joinEntity(unscreened(db, scope), scope);
}

function joinEntity(rows: SearchQuery, scope: AccessScope): Query<'entitySearch as s' | 'entities as e'> {
  return rows.join('entities as e', 'e.id', 's.entityId').where(visible('e', scope));
}

export function visibleName(db: Db, { hiddenNames }: Searcher): Knex.Raw {
  if (hiddenNames.length === 0) return db.raw('s.name');
  return db.raw(`case when s.name_datakeys && ?::text[] then '' else s.name end`, [hiddenNames]);
}

/** The tenant's rows in every layer: they must pass through `searchRows` or `firstVisible`. */
function unscreened(db: Db, { tenantId }: AccessScope): SearchQuery {
  return db('entitySearch as s').where('s.tenantId', tenantId);
}

function namedRows(db: Db, searcher: Searcher): SearchQuery {
  return unscreened(db, searcher).whereRaw('not s.name_datakeys && ?::text[]', [searcher.hiddenNames]);
}

export interface Candidate {
  id: string;
  /** Its words, between spaces. Empty when it is hidden. */
  name: string;
}

/** Ranks first, and then looks up layers only until it has enough. A join would read every entity. */
async function firstVisible(
  db: Db,
  searcher: Searcher,
  ranked: SearchQuery,
  limit: number,
): Promise<Candidate[]> {
  const candidates = ranked.select(
    's.entityId as id',
    db.raw<{ name: string }>('? as name', [visibleName(db, searcher)]),
  );
  if (searcher.layers === null) return candidates.limit(limit);
  const seen = db('entities as e')
    .where('e.id', db.ref('r.id'))
    .where(visible('e', searcher))
    .select(db.raw('true'));
  return db
    .from(db.raw<Aliased<'r', Candidate>>('(? offset 0) as r', [candidates]))
    .whereRaw('?', [seen])
    .limit(limit)
    .select('r.*');
}

// The planner knows nothing of rare keys. Shown a list, it expects each to be common and reads the whole
// table, ten times slower. In a subquery the list is hidden from it, and it takes the index.
const hasAny = (db: Db, { tenantId }: AccessScope, terms: readonly string[]): Knex.Raw =>
  db.raw('(s.keys && (select ?::bigint[]))', [keysOf(tenantId, terms)]);

// Users' text is compared by strpos, never by LIKE, so no character in it means anything.
const nameContains = (db: Db, text: string): Knex.Raw => db.raw('(strpos(s.name, ?) > 0)', [text]);

const countTrue = (db: Db, tests: Knex.Raw[]): Knex.Raw =>
  db.raw(`(${tests.map(() => '?::integer').join(' + ')})`, tests);

export function criteriaFilter(
  db: Db,
  scope: AccessScope,
  { terms, beginnings }: Criteria,
): (query: SearchQuery) => void {
  return (query) => {
    for (const either of terms) void query.where(hasAny(db, scope, either));
    for (const { datakey, word } of beginnings)
      void query.whereRaw('strpos(s.name_parts ->> ?::text, ?) > 0', [datakey, ` ${word}`]);
  };
}

/** The names in which each of these words begins a word, the best first. */
export async function findByBeginnings(
  db: Db,
  searcher: Searcher,
  words: readonly string[],
  limit: number,
): Promise<string[]> {
  const typed = spaced(words);
  const query = namedRows(db, searcher).whereRaw('s.keys @> ?::bigint[]', [
    keysOf(searcher.tenantId, words.map(prefixTerm)),
  ]);
  for (const word of words) void query.where(nameContains(db, ` ${word}`));
  void query
    .orderByRaw('? desc', [
      countTrue(
        db,
        words.map((word) => nameContains(db, ` ${word} `)),
      ),
    ])
    .orderByRaw('length(s.name) = ? desc, starts_with(s.name, ?) desc', [typed.length, typed.trimEnd()])
    .orderByRaw('length(s.name), s.name, s.entity_id');
  return (await firstVisible(db, searcher, query, limit)).map(({ id }) => id);
}

const CANDIDATES = 500;

/** Names that may be like this one, the likeliest first. Of three words or more, one may be missing. */
export async function findNameCandidates(
  db: Db,
  searcher: Searcher,
  name: readonly string[],
  { words, joined }: NameLookup,
  criteria: Criteria,
): Promise<Candidate[]> {
  const tests = words.map((terms) => hasAny(db, searcher, terms));
  const enough = tests.length < 3 ? [tests] : tests.map((_test, left) => tests.toSpliced(left, 1));
  if (joined.length > 0) enough.push([hasAny(db, searcher, joined)]);
  const either = enough.map((all) => `(${all.map(() => '?').join(' and ')})`).join(' or ');
  const ranked = namedRows(db, searcher)
    .where(criteriaFilter(db, searcher, criteria))
    .whereRaw(`(${either})`, enough.flat())
    .orderByRaw('? desc', [countTrue(db, tests)])
    .orderByRaw('? desc', [
      countTrue(
        db,
        name.map((word) => nameContains(db, ` ${word} `)),
      ),
    ])
    .orderByRaw('abs(length(s.name) - ?), s.entity_id', [spaced(name).length]);
  return firstVisible(db, searcher, ranked, CANDIDATES);
}

/** The entities that meet the criteria. Where they are too many, those that share a word with the name come first. */
export async function findCandidates(
  db: Db,
  searcher: Searcher,
  criteria: Criteria,
  name: readonly string[],
): Promise<Candidate[]> {
  const shown = visibleName(db, searcher);
  const ranked = unscreened(db, searcher)
    .where(criteriaFilter(db, searcher, criteria))
    .orderByRaw(`string_to_array(?, ' ') && ?::text[] desc, s.entity_id`, [shown, [...name]]);
  return firstVisible(db, searcher, ranked, CANDIDATES);
}
