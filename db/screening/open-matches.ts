import type { Knex } from 'knex';
import type { AccessScope } from '../../domain/access/caller.ts';
import type { Batch } from '../../domain/screening/batch.ts';
import type { Subject } from '../../domain/screening/criteria.ts';
import type { MatchData } from '../../domain/screening/match-data.ts';
import type { Db } from '../database.ts';
import { batches, visibleParty } from './access.ts';

export interface OpenMatch extends Subject {
  id: string;
  data: MatchData;
  batchId: string;
  batchType: Batch['type'];
  journeyId: string | null;
  createdAt: string;
}

/** The unresolved matches, as `m`, of open batches. */
function openMatches(db: Db, scope: AccessScope): Knex.QueryBuilder {
  const query = batches(db, scope)
    .join('screeningMatches as m', 'm.batchId', 'b.id')
    .join('screeningBatchEntities as e', 'e.id', 'm.batchEntityId')
    .where({ 'b.status': 'Open', 'm.status': 'Unresolved' });
  return scope.layers === null ? query : query.where(visibleParty(db, 'e.entityId', 'b', scope));
}

/** By their first category. */
export async function countOpenMatches(
  db: Db,
  scope: AccessScope,
): Promise<{ category: string | null; count: number }[]> {
  return openMatches(db, scope)
    .groupByRaw('1')
    .orderByRaw('2 desc, 1')
    .select(db.raw(`m.data -> 'categories' ->> 0 as category`), db.raw('count(*) as count'));
}

/** The oldest batch first, and in it the best score. */
export async function findOpenMatches(
  db: Db,
  scope: AccessScope,
  { type, from, size }: { type?: Batch['type']; from: number; size: number },
): Promise<{ items: OpenMatch[]; total: number }> {
  const query = openMatches(db, scope).where(type ? { 'b.type': type } : {});
  const { count } = await query.clone().first<{ count: number }>(db.raw('count(*)'));
  const items = await query
    .orderByRaw(`b.created_at, b.id, m.data -> 'matchScore' desc nulls last, m.id`)
    .offset(from)
    .limit(size)
    .select<OpenMatch[]>(
      ...['m.id', 'm.data', 'm.batchId', 'e.criteria', 'e.aliases'],
      ...['b.type as batchType', 'b.journeyId', 'b.createdAt'],
    );
  return { items, total: count };
}
