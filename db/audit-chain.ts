import type { EventRecord, Head, Link } from '../domain/audit/chain.ts';
import type { StoredLink } from '../domain/audit/check.ts';
import { sql, type Db } from './database.ts';
import type { Row } from './types/rows.ts';

/** Exact, where a Date would drop the microseconds, and the same in every time zone. */
const micros = (column: string): string => `trunc(extract(epoch from ${column}) * 1000000)::text`;

const RECORD = `json_build_object(
  'id', v.id, 'sequence', v.sequence::text, 'tenantId', v.tenant_id, 'type', v.type,
  'resourceType', v.resource_type, 'resourceId', v.resource_id, 'entityId', v.entity_id,
  'journeyId', v.journey_id, 'actorKind', v.actor_kind, 'actorId', v.actor_id,
  'correlationId', v.correlation_id, 'occurredAt', ${micros('v.occurred_at')}, 'details', v.details,
  'valuesHash', encode(v.values_hash, 'hex'))`;

/** Held until the transaction ends. False when another relay has it. */
export async function lockChains(db: Db, wait: boolean): Promise<boolean> {
  if (wait) await sql(db, `select pg_advisory_xact_lock(hashtext('anteroom.audit-chain'))`);
  const [row] = await sql<{ locked: boolean }>(
    db,
    `select pg_try_advisory_xact_lock(hashtext('anteroom.audit-chain')) as locked`,
  );
  return row?.locked ?? false;
}

/** Takes the oldest committed events off the queue. One that has a link already would jam it, and is dropped. */
export async function takeUnchained(db: Db, limit: number): Promise<EventRecord[]> {
  const rows = await sql<{ event: EventRecord }>(
    db,
    `with taken as (
       delete from unchained_events
       where sequence = any(array(select sequence from unchained_events order by sequence limit :limit))
       returning event_id
     )
     select ${RECORD} as event from events v
     where v.id = any(array(select event_id from taken))
       and not exists (select from audit_links where event_id = v.id)
     order by v.sequence`,
    { limit },
  );
  return rows.map(({ event }) => event);
}

export interface ChainEnd {
  tenantId: string;
  /** Null before the first link. */
  head: Head | null;
  /** Of the last link. It differs from the head's only after tampering. */
  lastPosition: number;
}

/** One statement, so that a head and its links are seen at the same moment. */
export async function findChainEnds(db: Db, tenantIds: readonly string[]): Promise<ChainEnd[]> {
  return sql<ChainEnd>(
    db,
    `select t.id as tenant_id,
            (select json_build_object('position', position, 'seal', seal) from audit_heads where tenant_id = t.id) as head,
            (select coalesce(max(position), 0) from audit_links where tenant_id = t.id) as last_position
     from unnest(:tenantIds ::uuid[]) as t (id)`,
    { tenantIds },
  );
}

export type NewLink = Omit<Link, 'chainedAt'> & { tenantId: string; eventId: string };

export async function appendLinks(
  db: Db,
  chainedAt: Date,
  links: readonly NewLink[],
  heads: ReadonlyMap<string, Head>,
): Promise<void> {
  await sql(
    db,
    `insert into audit_links (tenant_id, position, event_id, hash, chained_at)
     select *, :chainedAt ::timestamptz
     from jsonb_to_recordset(:links) as ("tenantId" uuid, position bigint, "eventId" uuid, hash text)`,
    { links: JSON.stringify(links), chainedAt: chainedAt.toISOString() },
  );
  await db('auditHeads')
    .insert([...heads].map(([tenantId, head]) => ({ tenantId, ...head })))
    .onConflict('tenantId')
    .merge();
}

const PAGE = 500;
/** As stored, which may be compressed. A page has one link at least, however large. */
const PAGE_BYTES = 1024 * 1024;

type LinkRow = Omit<Row<'auditLinks'>, 'tenantId'> &
  Row<'eventValues', 'before' | 'after'> &
  Pick<StoredLink, 'event' | 'erased'> & { salt: Row<'eventValues'>['salt'] | null };

/** A tenant's links in order, up to a position, with one page in memory at a time. */
export async function* readLinks(db: Db, tenantId: string, through: number): AsyncGenerator<StoredLink> {
  let after: number | null = null;
  for (;;) {
    const rows: LinkRow[] = await sql<LinkRow>(
      db,
      `with page as (
         select l.*, x.salt, x.before, x.after,
                sum(coalesce(pg_column_size(x.before), 0) + coalesce(pg_column_size(x.after), 0))
                  over (order by l.position rows between unbounded preceding and 1 preceding) as bytes_so_far
         from (select * from audit_links
               where tenant_id = :tenantId and position <= :through
                 and (:after ::bigint is null or position > :after)
               order by position limit ${PAGE}) l
         left join event_values x on x.event_id = l.event_id
       )
       select p.position, p.event_id, p.hash, ${micros('p.chained_at')} as chained_at, p.salt, p.before, p.after,
              case when v.id is not null then ${RECORD} end as event,
              case when p.salt is null and v.values_hash is not null then values_erased(v) else false end as erased
       from page p left join events v on v.id = p.event_id
       where coalesce(p.bytes_so_far, 0) < ${PAGE_BYTES}
       order by p.position`,
      { tenantId, after, through },
    );
    if (rows.length === 0) return;
    for (const { salt, before, after: values, ...link } of rows) {
      yield { ...link, values: salt && { salt, before, after: values } };
      after = link.position;
    }
  }
}

/** An event with no link. */
export type Stray = Row<'events', 'id' | 'sequence'>;

export interface Unlinked extends Row<'events', 'tenantId'> {
  /** How many events are waiting for the relay. */
  waiting: number;
  /** The first of those that are not. */
  stray: Stray | null;
}

export async function findUnlinked(db: Db, tenantId?: string): Promise<Unlinked[]> {
  return sql<Unlinked>(
    db,
    `with unlinked as (
       select v.tenant_id, v.id, v.sequence, u.event_id is not null as waits
       from events v left join unchained_events u on (u.sequence, u.event_id) = (v.sequence, v.id)
       where (:tenantId ::uuid is null or v.tenant_id = :tenantId)
         and not exists (select from audit_links where event_id = v.id)
     )
     select distinct on (tenant_id) tenant_id,
            count(*) filter (where waits) over (partition by tenant_id) as waiting,
            case when not waits then json_build_object('id', id, 'sequence', sequence) end as stray
     from unlinked order by tenant_id, waits, sequence`,
    { tenantId: tenantId ?? null },
  );
}

/** Also those whose row in `tenants` is gone, which have no name. */
export async function listChainedTenants(db: Db): Promise<{ id: string; name: string | null }[]> {
  return sql<Row<'tenants', 'id'> & { name: Row<'tenants'>['name'] | null }>(
    db,
    `select id, name
     from (select id from tenants union select tenant_id from audit_heads union select tenant_id from audit_links) ids
     left join tenants using (id) order by name, id`,
  );
}
