import type { AccessScope } from '../domain/access/caller.ts';
import type { ChangeRequest, KindName, RequestStatus } from '../domain/change-requests/request.ts';
import type { Properties } from '../domain/entities/properties.ts';
import type { Slice } from '../domain/overview.ts';
import { visible } from './access-scope.ts';
import type { Db } from './database.ts';
import { nameParts } from './overview/names.ts';
import type { Query } from './types/query.ts';

export interface RequestFilter {
  status?: RequestStatus;
  entityId?: string;
  journeyId?: string;
}

/** The requests, as `r`, whose entity, journey and own layers the caller sees. */
function requests(db: Db, scope: AccessScope): Query<'changeRequests as r'> {
  const query = db('changeRequests as r').where('r.tenantId', scope.tenantId);
  if (scope.layers === null) return query;
  for (const [table, column] of [
    ['entities', 'r.entityId'],
    ['journeys', 'r.journeyId'],
  ] as const) {
    const owner = db(table).where(`${table}.id`, db.ref(column)).where(visible(table, scope));
    void query.where((either) => void either.whereNull(column).orWhereExists(owner));
  }
  return query.where(
    (either) => void either.whereNull('r.accessLayers').orWhere((own) => void own.where(visible('r', scope))),
  );
}

export async function findRequest(
  db: Db,
  scope: AccessScope,
  id: string,
): Promise<ChangeRequest | undefined> {
  return requests(db, scope).where('r.id', id).first('r.*');
}

/** Those that wait come oldest first, and the others newest first. */
export async function findRequests(
  db: Db,
  scope: AccessScope,
  kinds: readonly KindName[],
  { status = 'Waiting', entityId, journeyId }: RequestFilter,
  { from, size }: Slice,
): Promise<(ChangeRequest & { nameParts: Properties })[]> {
  const query = requests(db, scope).where('r.status', status).whereIn('r.kind', kinds);
  if (entityId) void query.where('r.entityId', entityId);
  if (journeyId) void query.where('r.journeyId', journeyId);
  return query
    .leftJoin('entities as e', 'e.id', 'r.entityId')
    .orderBy('r.askedAt', status === 'Waiting' ? 'asc' : 'desc')
    .orderBy('r.id')
    .offset(from)
    .limit(size)
    .select('r.*', nameParts(db, 'e'));
}

export async function findWaiting(
  db: Db,
  tenantId: string,
  { kind, subject }: Pick<ChangeRequest, 'kind' | 'subject'>,
): Promise<ChangeRequest | undefined> {
  return db('changeRequests').where({ tenantId, kind, subject, status: 'Waiting' }).first();
}

export async function findWaitingInJourney(db: Db, journeyId: string): Promise<ChangeRequest[]> {
  return db('changeRequests').where({ journeyId, status: 'Waiting' }).orderBy('id');
}

/** False if another request waits for the same subject. */
export async function insertRequest(db: Db, tenantId: string, request: ChangeRequest): Promise<boolean> {
  const inserted = await db('changeRequests')
    .insert({ ...request, tenantId })
    .onConflict()
    .ignore()
    .returning('id');
  return inserted.length > 0;
}

/** False if the request no longer waits. */
export async function saveOutcome(db: Db, request: ChangeRequest): Promise<boolean> {
  const { id, status, decidedBy, decidedAt, comment } = request;
  const query = db('changeRequests').where({ id, status: 'Waiting' });
  return (await query.update({ status, decidedBy, decidedAt, comment })) > 0;
}
