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

/** The unresolved matches of open batches: the oldest batch first, and in it the best score. */
export async function findOpenMatches(
  db: Db,
  scope: AccessScope,
  { type, from, size }: { type?: Batch['type']; from: number; size: number },
): Promise<{ items: OpenMatch[]; total: number }> {
  const query = batches(db, scope)
    .join('screeningMatches as m', 'm.batchId', 'b.id')
    .join('screeningBatchEntities as e', 'e.id', 'm.batchEntityId')
    .where({ 'b.status': 'Open', 'm.status': 'Unresolved', ...(type && { 'b.type': type }) });
  if (scope.layers !== null) void query.where(visibleParty(db, 'e.entityId', 'b', scope));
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
