import type { HitKey, PartyHit } from '../../domain/screening/party-hit.ts';
import { sql, type Db } from '../database.ts';

// open or confirmed hits  ×  the clients below each party  −  the ledger  =  the alerts to raise

const HIT_COLUMNS =
  'h.screening_entity_id, h.provider_id, h.record_key, h.version, h.status, h.hit, h.subject, h.configuration_set_id, h.list_versions, h.found_by';

const OF_HIT =
  '(screening_entity_id, provider_id, record_key) = (h.screening_entity_id, h.provider_id, h.record_key)';

const IS_CONFIRMED = `exists (select from screening_decisions where ${OF_HIT} and confirmed)`;

const IS_OPEN_OR_CONFIRMED = `(h.status = 'Unresolved' and h.found_by <> '{}' or ${IS_CONFIRMED})`;

/** Someone has yet to decide on this very record, in a journey of the client `c`. The ledger may name an earlier copy. */
const IS_IN_HAND = `exists (select from (select id, journey_id, launch_error from screening_batches where client_id = c.id and status = 'Open' offset 0) b,
    lateral (select batch_entity_id from screening_matches
             where batch_id = b.id and status = 'Unresolved' and replaced_by is null
               and (provider_id, record_key, record_hash) = (h.provider_id, h.record_key, h.hit ->> 'recordHash') offset 0) m
  where (select screening_entity_id from screening_batch_entities where id = m.batch_entity_id) = h.screening_entity_id
    and (b.launch_error is not null or (select ended_at is null from journeys where id = b.journey_id)) offset 0)`;

/** A match that was put aside undecided counts only while its journey is searching again. */
const IS_IN_LEDGER = `exists (select from (select version, match_id from screening_alerts where ${OF_HIT} and client_id = c.id) a
  join screening_matches m on m.id = a.match_id join screening_batches b on b.id = m.batch_id
  left join journeys j on j.id = b.journey_id where case
  when m.status <> 'Unresolved' or b.status = 'Open' and m.replaced_by is null then a.version = h.version
  else j.ended_at is null and exists (
    select from screening_batches later join screening_searches q on q.batch_id = later.id
    where later.journey_id = j.id and later.status = 'Open' and q.status in ('Searching', 'Search Failed')) end offset 0)`;

const IS_SHOWN = `(${IS_IN_LEDGER} or ${IS_IN_HAND})`;

const IS_CHOSEN = `exists (select from screening_monitors
  where screening_entity_id = h.screening_entity_id and provider_id = h.provider_id and wanted and origin <> 'Coverage')`;

/** Someone has stopped the monitoring of the client `c` at the hit's provider. */
const IS_STOPPED = `(select not bool_or(m.wanted) from screening_entities s join screening_monitors m on m.screening_entity_id = s.id
  where s.tenant_id = h.tenant_id and s.legal_entity_id = c.id and m.provider_id = h.provider_id and m.origin <> 'Coverage') is true`;

/** A client whose monitoring is stopped still hears of a confirmed match, and of a party that is monitored in its own right. */
const IS_LACKED = `not ${IS_SHOWN} and (not ${IS_STOPPED} or ${IS_CONFIRMED} or ${IS_CHOSEN})`;

/** For a party that matters to no client, and is monitored all the same. */
const IS_UNCLAIMED = `${IS_CHOSEN} and not exists (select from screening_alerts where ${OF_HIT} and version = h.version)`;

/** Queues the clients that lack an alert for a hit on these parties, or the party itself if it matters to no client. */
export async function queueAlerts(
  db: Db,
  tenantId: string,
  screeningEntityIds: readonly string[],
  bySweep = false,
): Promise<number> {
  if (screeningEntityIds.length === 0) return 0;
  const queued = await sql(
    db,
    `with recursive hits as materialized (
       select h.*, (select legal_entity_id from screening_entities where id = h.screening_entity_id) as party_id
       from unnest(:screeningEntityIds::uuid[]) given (id),
         lateral (select * from screening_party_hits where screening_entity_id = given.id offset 0) h
       where ${IS_OPEN_OR_CONFIRMED}),
     below (party_id, id) as (
       select party_id, party_id from hits
       union
       select party_id, t.target_id from below, lateral (select target_id from current_ties where source_id = below.id offset 0) t),
     clients as materialized (
       select below.party_id, live.id
       from below, lateral (select id from alerted_clients where id = below.id and tenant_id = :tenantId offset 0) live),
     lacking (id) as (
       select coalesce(c.id, h.party_id) from hits h left join clients c using (party_id)
       where case when c.id is null then ${IS_UNCLAIMED} else ${IS_LACKED} end
       union
       select a.client_id from unnest(:screeningEntityIds::uuid[]) given (id),
         lateral (select client_id from screening_alerts where screening_entity_id = given.id and match_id is null offset 0) a)
     insert into screening_alert_queue (tenant_id, client_id, by_sweep) select :tenantId, id, :bySweep from lacking returning 1`,
    { tenantId, screeningEntityIds, bySweep },
  );
  return queued.length;
}

/** The clients that have waited longest, and for how long. */
export async function findQueuedClients(
  db: Db,
  tenantId: string,
  except: readonly string[],
  limit: number,
): Promise<{ clientId: string; seconds: number }[]> {
  return sql<{ clientId: string; seconds: number }>(
    db,
    `select client_id, extract(epoch from now() - min(queued_at))::float as seconds
     from (select * from screening_alert_queue where tenant_id = :tenantId and client_id::text <> all(:except) order by id limit :limit) oldest
     group by 1 order by min(id)`,
    { tenantId, except, limit },
  );
}

/** Returns whether only a sweep had queued the client. */
export async function dequeueClient(db: Db, tenantId: string, clientId: string): Promise<boolean> {
  const rows = await sql<{ bySweep: boolean }>(
    db,
    'delete from screening_alert_queue where client_id = :clientId and tenant_id = :tenantId returning by_sweep',
    { clientId, tenantId },
  );
  return rows.length > 0 && rows.every(({ bySweep }) => bySweep);
}

export type HitToRaise = PartyHit & { legalEntityId: string; isOwed: boolean };

/**
 * Left out are the hits that a journey will show: all of them while the client is new or is being onboarded,
 * and otherwise those on the parties that a journey is adding. `as` is what the entity is to its hits.
 */
export async function findHitsToRaise(
  db: Db,
  of: { tenantId: string; clientId: string; as: 'client' | 'lone party' | 'party of others' },
): Promise<HitToRaise[]> {
  return sql<HitToRaise>(
    db,
    `with recursive above (id) as (
       select :clientId::uuid where :as = 'lone party' or :as = 'client'
         and not exists (select from screening_holds where entity_id = :clientId and until is not null)
         and not exists (select from journeys_to_screen where entity_id = :clientId and is_onboarding)
       union
       select t.source_id from above, lateral (select source_id, journey_id from current_ties where target_id = above.id offset 0) t
       where :as = 'client' and (t.journey_id is null or not exists (select from journeys_to_screen where id = t.journey_id offset 0))),
     due as (
       select h.screening_entity_id, h.provider_id, h.record_key, false as is_owed
       from above, (select :clientId::uuid as id) c,
         lateral (select h.* from screening_entities s join screening_party_hits h on h.screening_entity_id = s.id
                  where s.tenant_id = :tenantId and s.legal_entity_id = above.id offset 0) h
       where ${IS_OPEN_OR_CONFIRMED} and case when :as = 'client' then ${IS_LACKED} else ${IS_UNCLAIMED} end
       union all
       select screening_entity_id, provider_id, record_key, true from screening_alerts
       where client_id = :clientId and tenant_id = :tenantId and match_id is null)
     select ${HIT_COLUMNS}, due.is_owed, (select legal_entity_id from screening_entities where id = h.screening_entity_id)
     from (select screening_entity_id, provider_id, record_key, bool_or(is_owed) as is_owed from due group by 1, 2, 3) due,
       lateral (select * from screening_party_hits
                where (screening_entity_id, provider_id, record_key) = (due.screening_entity_id, due.provider_id, due.record_key) offset 0) h`,
    of,
  );
}

export interface Shown extends HitKey {
  clientId: string;
  version: number;
  matchId: string;
}

/** The first match that shows a version stays in the ledger, unless it was put aside undecided. */
export async function recordShown(db: Db, tenantId: string, shown: readonly Shown[]): Promise<void> {
  if (shown.length === 0) return;
  await sql(
    db,
    `insert into screening_alerts as a
     select distinct on (1, 2, 3, 4, 5) "clientId", "screeningEntityId", "providerId", "recordKey", version, :tenantId::uuid, "matchId"
     from jsonb_to_recordset(:shown) as g ("clientId" uuid, "screeningEntityId" uuid, "providerId" text, "recordKey" text, version integer, "matchId" uuid)
     on conflict (screening_entity_id, provider_id, record_key, client_id, version) do update set match_id = excluded.match_id
     where exists (select from screening_matches m join screening_batches b on b.id = m.batch_id
                   where m.id = a.match_id and m.status = 'Unresolved' and (b.status = 'Overridden' or m.replaced_by is not null))`,
    { tenantId, shown: JSON.stringify(shown) },
  );
}

/** An alert has now been raised for what was owed. */
export async function settleOwed(db: Db, shown: readonly Shown[]): Promise<void> {
  await sql(
    db,
    `update screening_alerts a set match_id = g."matchId"
     from jsonb_to_recordset(:shown) as g ("clientId" uuid, "screeningEntityId" uuid, "providerId" text, "recordKey" text, "matchId" uuid)
     where a.match_id is null and (a.client_id, a.screening_entity_id, a.provider_id, a.record_key) = (g."clientId", g."screeningEntityId", g."providerId", g."recordKey")`,
    { shown: JSON.stringify(shown) },
  );
}

/** These clients must hear of a hit whatever its status, unless a journey of theirs has it in hand or will show it. */
export async function oweAlerts(
  db: Db,
  { screeningEntityId, providerId, recordKey }: HitKey,
  clientIds: readonly string[],
): Promise<void> {
  await sql(
    db,
    `insert into screening_alerts
     select c.id, h.screening_entity_id, h.provider_id, h.record_key, h.version, h.tenant_id, null
     from screening_party_hits h, unnest(:clientIds::uuid[]) c (id)
     where (h.screening_entity_id, h.provider_id, h.record_key) = (:screeningEntityId, :providerId, :recordKey)
       and not ${IS_IN_HAND}
       and not exists (select from journeys_to_screen where entity_id = c.id and is_onboarding offset 0)
     on conflict do nothing`,
    { screeningEntityId, providerId, recordKey, clientIds },
  );
}

/**
 * The undecided matches on these parties, of a batch that has been overridden, are owed to its client even if no
 * search finds them any more. Left out are those that another batch has shown as they are now.
 */
export async function oweUndecided(
  db: Db,
  batchId: string,
  screeningEntityIds: readonly string[],
): Promise<void> {
  await sql(
    db,
    `insert into screening_alerts
     select distinct c.id, h.screening_entity_id, h.provider_id, h.record_key, h.version, h.tenant_id, null::uuid
     from (select client_id as id from screening_batches where id = :batchId) c, screening_matches undecided
     join screening_batch_entities e on e.id = undecided.batch_entity_id
     join screening_party_hits h on (h.screening_entity_id, h.provider_id, h.record_key) = (e.screening_entity_id, undecided.provider_id, undecided.record_key)
     where undecided.batch_id = :batchId and undecided.status = 'Unresolved' and undecided.replaced_by is null
       and h.screening_entity_id = any(:screeningEntityIds) and not ${IS_SHOWN}
     on conflict (screening_entity_id, provider_id, record_key, client_id, version) do update set match_id = null`,
    { batchId, screeningEntityIds },
  );
}
