import type { AccessScope } from '../../domain/access/caller.ts';
import { visible } from '../access-scope.ts';
import type { Db } from '../database.ts';
import type { Condition, Query } from '../types/query.ts';

/** Whoever has a record here is seen as that record is. For the others, the layers of `owner` hold. */
export function visibleParty(db: Db, entityColumn: string, owner: string, scope: AccessScope): Condition {
  const record = db('entities as party')
    .where('party.id', db.ref(entityColumn))
    .where(visible('party', scope));
  return (query) =>
    void query
      .whereExists(record)
      .orWhere((other) => void other.whereNull(entityColumn).where(visible(owner, scope)));
}

/** The batches, as `b`, whose journey and client the caller sees, and at least one of whose entities. */
export function batches(db: Db, scope: AccessScope): Query<'screeningBatches as b'> {
  const query = db('screeningBatches as b').where('b.tenantId', scope.tenantId);
  if (scope.layers === null) return query;
  for (const [table, column] of [
    ['journeys', 'b.journeyId'],
    ['entities', 'b.clientId'],
  ] as const) {
    const owner = db(table).where(`${table}.id`, db.ref(column)).where(visible(table, scope));
    void query.where((either) => void either.whereNull(column).orWhereExists(owner));
  }
  return query.whereExists(
    db('screeningBatchEntities as member')
      .where('member.batchId', db.ref('b.id'))
      .where(visibleParty(db, 'member.entityId', 'b', scope)),
  );
}
