import type { Caller } from '../domain/access/caller.ts';
import type { EventType, IngressEvent, ListedEvent } from '../domain/ingress/event.ts';
import { withJson, type Db } from './database.ts';
import type { Query } from './types/query.ts';

export async function insertIngressEvent(db: Db, tenantId: string, event: IngressEvent): Promise<void> {
  await db('ingressEvents').insert(withJson({ ...event, tenantId }, ['entities']));
}

export async function updateIngressEvent(db: Db, id: string, change: Partial<IngressEvent>): Promise<void> {
  await db('ingressEvents')
    .where({ id })
    .update(withJson(change, ['entities']));
}

/** A failed event goes to the back of the queue. False for any other. */
export async function requeue(db: Db, id: string): Promise<boolean> {
  return (
    (await db('ingressEvents')
      .where({ id, status: 'Failed' })
      .update({ status: 'Processing', statusDetails: null, tries: 0, sequence: db.raw('default') })) > 0
  );
}

/** The cause of a failure may quote any record, so a caller with access layers sees only their own events. */
function events(db: Db, { tenantId, layers, actor }: Caller): Query<'ingressEvents'> {
  const query = db('ingressEvents').where({ tenantId });
  return layers === null ? query : query.whereRaw(`actor ->> 'id' = ?`, [actor.id]);
}

export async function findIngressEvent(
  db: Db,
  caller: Caller,
  id: string,
  lock = false,
): Promise<IngressEvent | undefined> {
  const query = events(db, caller).where({ id });
  return (lock ? query.forUpdate() : query).first();
}

export async function listIngressEvents(
  db: Db,
  caller: Caller,
  period: { from?: string; to?: string },
  limit: number,
): Promise<ListedEvent[]> {
  const query = events(db, caller);
  if (period.from) void query.where('receivedAt', '>=', period.from);
  if (period.to) void query.where('receivedAt', '<=', period.to);
  return query
    .orderBy('receivedAt', 'desc')
    .limit(limit)
    .select(
      'id',
      'eventType',
      'eventSubtype',
      'entityId',
      'source',
      'correlationId',
      'status',
      'statusDetails',
      'entities',
      'actor',
      'layers',
      'receivedAt',
    );
}

export async function findNextIngressEvent(db: Db, tenantId: string): Promise<IngressEvent | undefined> {
  return db('ingressEvents').where({ tenantId, status: 'Processing' }).orderBy('sequence').first();
}

export async function findEventTypes(db: Db, tenantId: string): Promise<EventType[]> {
  return (await db('ingressEventTypes').where({ tenantId }).orderBy('key').select('content')).map(
    ({ content }) => content,
  );
}

export async function saveEventType(db: Db, tenantId: string, content: EventType): Promise<void> {
  await db('ingressEventTypes')
    .insert({ tenantId, key: content.key.toLowerCase(), content })
    .onConflict(['tenantId', 'key'])
    .merge();
}

export async function deleteEventType(db: Db, tenantId: string, key: string): Promise<void> {
  await db('ingressEventTypes').where({ tenantId, key: key.toLowerCase() }).delete();
}
