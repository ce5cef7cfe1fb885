import type { AccessScope } from '../../domain/access/caller.ts';
import type { Batch } from '../../domain/screening/batch.ts';
import { requireRow, type Db } from '../database.ts';
import type { Query } from '../types/query.ts';
import type { Row } from '../types/rows.ts';
import { batches, visibleParty } from './access.ts';
import { strongestFirstBy } from './match-order.ts';

export type OpenMatch = Row<'screeningMatches', 'id' | 'data' | 'batchId'> &
  Row<'screeningBatchEntities', 'criteria' | 'aliases'> &
  Row<'screeningBatches', 'journeyId' | 'createdAt'> & { batchType: Batch['type'] };

/** The unresolved matches, as `m`, of open batches. */
function openMatches(
  db: Db,
  scope: AccessScope,
): Query<'screeningBatches as b' | 'screeningMatches as m' | 'screeningBatchEntities as e'> {
  const query = batches(db, scope)
    .join('screeningMatches as m', 'm.batchId', 'b.id')
    .join('screeningBatchEntities as e', 'e.id', 'm.batchEntityId')
    .where({ 'b.status': 'Open', 'm.status': 'Unresolved', 'm.replacedBy': null });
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
    .select(
      db.raw<{ category: string | null }>(`m.data -> 'categories' ->> 0 as category`),
      db.raw<{ count: number }>('count(*) as count'),
    );
}

/** The oldest batch first, and in it the strongest match. */
export async function findOpenMatches(
  db: Db,
  scope: AccessScope,
  { type, from, size }: { type?: Batch['type']; from: number; size: number },
): Promise<{ items: OpenMatch[]; total: number }> {
  const query = openMatches(db, scope).where(type ? { 'b.type': type } : {});
  const { count } = requireRow(await query.clone().first(db.raw<{ count: number }>('count(*)')));
  const items = await query
    .orderByRaw(`b.created_at, b.id, ${strongestFirstBy('m.data')}, m.id`)
    .offset(from)
    .limit(size)
    .select(
      'm.id',
      'm.data',
      'm.batchId',
      'e.criteria',
      'e.aliases',
      'b.type as batchType',
      'b.journeyId',
      'b.createdAt',
    );
  return { items, total: count };
}
