import type { Actor } from '../domain/access/caller.ts';
import type { NewEvent } from '../domain/events.ts';
import { visible } from './access-scope.ts';
import { requireRow, sql, type Db } from './database.ts';
import { visibleRecords } from './document-requirements.ts';
import { visibleDocuments, type DocumentScope } from './documents.ts';
import { prepared } from './prepared.ts';
import type { Condition, Query } from './types/query.ts';
import type { Row } from './types/rows.ts';

export interface EventOrigin {
  tenantId: string;
  actor: Actor;
  correlationId: string | null;
  occurredAt: string;
}

/** `salt` and `valuesHash` are in hex, and are there when the event has values. */
export interface EventToStore extends NewEvent {
  id: string;
  salt?: string;
  valuesHash?: string;
}

export type StoredEvent = Omit<Row<'events'>, 'sequence' | 'tenantId' | 'valuesHash'> &
  Row<'eventValues', 'before' | 'after'>;

/** The result of the command that made these events is saved with them, since every command pays for a statement. */
export async function insertEvents(
  db: Db,
  origin: EventOrigin,
  events: EventToStore[],
  command?: { id: string; sealedResult: Buffer },
): Promise<void> {
  await sql(
    db,
    `with given as (
       select * from rows from (jsonb_to_recordset(:events) as (
         id uuid, type text, "resourceType" text, "resourceId" uuid, "entityId" uuid, "journeyId" uuid,
         details jsonb, salt text, "valuesHash" text, before jsonb, after jsonb)) with ordinality
     ), records as (
       insert into events (id, tenant_id, type, resource_type, resource_id, entity_id, journey_id,
                           actor_kind, actor_id, correlation_id, occurred_at, details, values_hash)
       select id, :tenantId, type, "resourceType", "resourceId", "entityId", "journeyId",
              :actorKind, :actorId, :correlationId, :occurredAt, details, decode("valuesHash", 'hex')
       from given order by ordinality
       returning sequence, id
     ), waiting as (
       insert into unchained_events select sequence, id from records
     ), result as (
       update command_results set sealed_result = :sealedResult where id = :commandId
     )
     insert into event_values select id, decode(salt, 'hex'), before, after from given where salt is not null`,
    {
      ...origin,
      actorKind: origin.actor.kind,
      actorId: origin.actor.id,
      events: JSON.stringify(events),
      commandId: command?.id ?? null,
      sealedResult: command?.sealedResult ?? null,
    },
  );
}

export async function lastCorrelationId(
  db: Db,
  tenantId: string,
  resourceId: string,
): Promise<string | undefined> {
  const event = await prepared(db('events'))
    .where({ tenantId, resourceId })
    .orderBy('sequence', 'desc')
    .first('correlationId');
  return event?.correlationId ?? undefined;
}

export interface Page {
  size: number;
  from: number;
  descending: boolean;
}

export interface EventFilters {
  types?: string[];
  /** Instants, both included. */
  from?: string;
  to?: string;
  actorIds?: string[];
  datakey?: string;
}

/** The events whose values are an entity's properties, by datakey. */
const dataChanges = ['entitydata:created', 'entitydata:draftupdated', 'entitydata:draftverified'];

function narrow(query: Query<'events as v'>, { types, from, to, actorIds, datakey }: EventFilters): void {
  void (types?.length ? query.whereIn('v.type', types) : query.whereRaw(`v.details ->> 'echo' is null`));
  if (from) void query.where('v.occurredAt', '>=', from);
  if (to) void query.where('v.occurredAt', '<=', to);
  if (actorIds?.length) void query.whereIn('v.actorId', actorIds);
  if (!datakey) return;
  void query
    .whereIn('v.type', dataChanges)
    .whereRaw('exists (select from event_values where event_id = v.id and jsonb_exists(after, ?))', [
      datakey,
    ]);
}

/** The events, as `v`, whose entity, journey and document the caller sees. */
export function visibleEvents(db: Db, scope: DocumentScope): Condition {
  return (matching) => {
    for (const [table, column] of [
      ['entities', 'v.entityId'],
      ['journeys', 'v.journeyId'],
    ] as const) {
      const owner = db(table).where(`${table}.id`, db.ref(column)).where(visible(table, scope));
      void matching.where((query) => void query.whereNull(column).orWhereExists(owner));
    }
    for (const [type, records] of [
      ['Document', visibleDocuments(db, scope).where('doc.id', db.ref('v.resourceId'))],
      ['DocumentRequirement', visibleRecords(db, scope).where('r.id', db.ref('v.resourceId'))],
    ] as const) {
      void matching.where((query) => void query.whereNot('v.resourceType', type).orWhereExists(records));
    }
  };
}

/** The events of these resources, and of everything that belongs to these entities and journeys. */
export async function findEvents(
  db: Db,
  scope: DocumentScope,
  ids: string[],
  page: Page,
  filters: EventFilters = {},
): Promise<{ items: StoredEvent[]; total: number }> {
  const matching = db('events as v')
    .where('v.tenantId', scope.tenantId)
    .whereRaw('(v.resource_id = any(:ids) or v.entity_id = any(:ids) or v.journey_id = any(:ids))', { ids });
  narrow(matching, filters);
  void matching.where(visibleEvents(db, scope));
  const { total } = requireRow(await matching.clone().first(db.raw<{ total: number }>('count(*) as total')));
  const items = await matching
    .leftJoin('eventValues as x', 'x.eventId', 'v.id')
    .orderBy('v.sequence', page.descending ? 'desc' : 'asc')
    .offset(page.from)
    .limit(page.size)
    .select('v.*', 'x.before', 'x.after');
  return { items, total };
}

/** The changes that callers made to what a journey will verify, as opposed to what policy and merging did. */
export async function findEdits(db: Db, journeyId: string): Promise<{ editors: string[]; count: number }> {
  const [edits] = await sql<{ editors: string[]; count: number }>(
    db,
    `select coalesce(array_agg(distinct editor), '{}') as editors, count(distinct id) as count
     from events, unnest(array[actor_id, (details ->> 'askedBy')::uuid]) editor
     where journey_id = :journeyId and actor_id is not null and editor is not null
       and (type = 'entitydata:draftupdated' and details ->> 'cause' is null or details ->> 'edit' is not null)`,
    { journeyId },
  );
  return edits ?? { editors: [], count: 0 };
}
