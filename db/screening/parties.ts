import { defaultLayers } from '../../domain/access/layers.ts';
import type { Subject } from '../../domain/screening/criteria.ts';
import type { ClientNeed } from '../../domain/screening/monitor.ts';
import { sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';

export type PartyRow = Row<'screeningEntities'>;

/** These entities and everyone above them, by verified associations and by those of open journeys. */
export async function findPartiesAbove(db: Db, ids: readonly string[]): Promise<string[]> {
  const rows = await sql<{ id: string }>(
    db,
    `with recursive above (id) as (
       select unnest(:ids::uuid[])
       union
       select t.source_id from above, lateral (select source_id from current_ties where target_id = above.id offset 0) t)
     select id from above`,
    { ids },
  );
  return rows.map(({ id }) => id);
}

/** For each of these entities, the clients that its screening results matter to: itself, and those below it. */
export async function findClientsAffected(
  db: Db,
  tenantId: string,
  entityIds: readonly string[],
): Promise<{ entityId: string; clientId: string }[]> {
  return sql<{ entityId: string; clientId: string }>(
    db,
    `with recursive below (entity_id, id) as (
       select id, id from unnest(:entityIds::uuid[]) as id
       union
       select entity_id, t.target_id from below, lateral (select target_id from current_ties where source_id = below.id offset 0) t)
     select below.entity_id, c.id as client_id
     from below, lateral (select id from alerted_clients where id = below.id and tenant_id = :tenantId offset 0) c`,
    { tenantId, entityIds },
  );
}

/** What the live clients at or below each entity ask for it. An entity that none needs has no row. */
export async function findClientNeeds(
  db: Db,
  tenantId: string,
  ids: readonly string[],
): Promise<{ entityId: string; isClient: boolean; clients: ClientNeed[] }[]> {
  return sql<{ entityId: string; isClient: boolean; clients: ClientNeed[] }>(
    db,
    `with recursive below (entity_id, id, in_journey) as (
       select id, id, false from unnest(:ids::uuid[]) as id
       union
       select entity_id, t.target_id, in_journey or t.journey_id is not null and exists (select from journeys_to_screen where id = t.journey_id offset 0)
       from below, lateral (select target_id, journey_id from current_ties where source_id = below.id offset 0) t)
     select below.entity_id, bool_or(c.id = below.entity_id) as is_client, jsonb_agg(distinct jsonb_build_object(
              'off', s.released is true or h.entity_id is not null and h.until is null,
              'isNew', h.until is not null,
              'inJourney', in_journey or exists (select from journeys_to_screen where entity_id = c.id and is_onboarding offset 0),
              'chosen', array(select jsonb_build_object('providerId', provider_id, 'configurationSetId', configuration_set_id, 'origin', origin, 'wanted', wanted)
                              from screening_monitors where screening_entity_id = s.id and origin <> 'Coverage' order by 1))) as clients
     from below cross join lateral (select id from live_clients where id = below.id and tenant_id = :tenantId offset 0) c
     left join lateral (select id, released from screening_entities where tenant_id = :tenantId and legal_entity_id = c.id offset 0) s on true
     left join lateral (select entity_id, until from screening_holds where entity_id = c.id offset 0) h on true
     group by 1`,
    { tenantId, ids },
  );
}

/** What open journeys have screened from these entities' unverified drafts, the latest first. */
export async function findScreenedDrafts(
  db: Db,
  ids: readonly string[],
): Promise<(Subject & { entityId: string; byTask: boolean })[]> {
  return sql<Row<'screeningBatchEntities', 'criteria' | 'aliases'> & { entityId: string; byTask: boolean }>(
    db,
    `select d.entity_id, e.criteria, e.aliases, e.by_task
     from unnest(:ids::uuid[]) given (id),
       lateral (select entity_id, journey_id from entity_drafts where entity_id = given.id and status = 'InProgress' offset 0) d,
       lateral (select e.criteria, e.aliases, b.created_at, b.task_id is not null as by_task
                from screening_batches b join screening_batch_entities e on e.batch_id = b.id and e.entity_id = d.entity_id
                where b.journey_id = d.journey_id and b.type = 'On Demand Screening'
                  and (select ended_at is null from journeys where id = d.journey_id)
                order by b.task_id is null, b.created_at desc limit 1) e
     order by e.created_at desc, d.journey_id`,
    { ids },
  );
}

/** By the ids of their legal entities. */
export async function findParties(db: Db, tenantId: string, ids: readonly string[]): Promise<PartyRow[]> {
  return sql<PartyRow>(
    db,
    `select s.* from unnest(:ids::uuid[]) given (id),
       lateral (select * from screening_entities where tenant_id = :tenantId and legal_entity_id = given.id offset 0) s`,
    { tenantId, ids },
  );
}

/**
 * Whoever writes a party's monitors, hits, decisions or alerts holds this lock. It comes after the locks on
 * journeys, entities and batches, and a transaction takes it once, for all of its parties.
 */
export async function lockParties(db: Db, tenantId: string, ids: readonly string[]): Promise<PartyRow[]> {
  return sql<PartyRow>(
    db,
    `select s.* from (select distinct id from unnest(:ids::uuid[]) id order by id) given,
       lateral (select * from screening_entities where tenant_id = :tenantId and legal_entity_id = given.id for no key update) s`,
    { tenantId, ids },
  );
}

/** Adds the rows that are missing. They are empty until they are derived. */
export async function insertParties(db: Db, tenantId: string, ids: readonly string[]): Promise<void> {
  await sql(
    db,
    `insert into screening_entities (id, tenant_id, legal_entity_id, entity_id, criteria, aliases, criteria_hash, access_layers)
     select gen_random_uuid(), :tenantId, given.id, (select id from entities where id = given.id and tenant_id = :tenantId), '{}', '[]', '', :layers
     from unnest(:ids::uuid[]) given (id) order by given.id
     on conflict (tenant_id, legal_entity_id) do nothing`,
    { tenantId, ids, layers: JSON.stringify(defaultLayers) },
  );
}

export async function saveParties(db: Db, parties: readonly PartyRow[]): Promise<void> {
  if (parties.length === 0) return;
  await sql(
    db,
    `update screening_entities s
     set criteria = g.criteria, aliases = g.aliases, criteria_hash = g."criteriaHash", on_record = g."onRecord",
         set_subject = g."setSubject", set_over = g."setOver", batch_subject = g."batchSubject",
         entity_version = g."entityVersion", monitoring = g.monitoring
     from jsonb_to_recordset(:parties) as g (id uuid, criteria jsonb, aliases jsonb, "criteriaHash" text, "onRecord" jsonb,
       "setSubject" jsonb, "setOver" text, "batchSubject" jsonb, "entityVersion" integer, monitoring text)
     where s.id = g.id and s.id = any(:ids)`,
    { parties: JSON.stringify(parties), ids: parties.map(({ id }) => id) },
  );
}
