import type { Lifting, Restriction } from '../../domain/standing/restriction.ts';
import { requireRow, sql, toJson, type Db } from '../database.ts';

/** The oldest first. */
export async function findRestrictions(db: Db, entityIds: readonly string[]): Promise<Restriction[]> {
  return sql<Restriction>(
    db,
    `select r.id, r.entity_id, r.cause, r.key, r.party_id, r.source, r.journey_id, r.imposed_by, r.imposed_at, r.reason, r.lifting, r.spent
     from unnest(:entityIds::uuid[]) given (id), lateral (select * from restrictions where entity_id = given.id offset 0) r
     order by r.imposed_at, r.id`,
    { entityIds },
  );
}

export async function lockRestriction(
  db: Db,
  entityId: string,
  id: string,
): Promise<Restriction | undefined> {
  return db('restrictions').where({ id, entityId }).forNoKeyUpdate().first();
}

/** Returns the ids of those that are new. A cause that is on record already is left as it is. */
export async function insertRestrictions(
  db: Db,
  tenantId: string,
  restrictions: readonly Restriction[],
): Promise<string[]> {
  const rows = await sql<{ id: string }>(
    db,
    `insert into restrictions
     select id, :tenantId, "entityId", cause, key, "partyId", source, "journeyId", "imposedBy", "imposedAt",
       coalesce(reason, (select reason from follow_ups where journey_id = g."journeyId"),
                (select cancellation ->> 'comment' from journeys where id = g."journeyId")), lifting, false
     from jsonb_to_recordset(:rows) as g (id uuid, "entityId" uuid, cause text, key text, "partyId" uuid, source text,
       "journeyId" uuid, "imposedBy" uuid, "imposedAt" timestamptz, reason text, lifting jsonb)
     order by "entityId", key
     on conflict (entity_id, key) where not spent do nothing returning id`,
    { tenantId, rows: JSON.stringify(restrictions) },
  );
  return rows.map(({ id }) => id);
}

export async function saveLifting(db: Db, id: string, lifting: Lifting): Promise<void> {
  await db('restrictions')
    .where({ id })
    .update({ lifting: toJson(lifting) });
}

export async function spendRestrictions(db: Db, ids: readonly string[]): Promise<void> {
  await db('restrictions').whereIn('id', ids).update({ spent: true });
}

/** False for almost every entity, and cheap to ask. */
export async function mayBeRestricted(db: Db, tenantId: string, entityId: string): Promise<boolean> {
  const [row] = await sql<{ may: boolean }>(
    db,
    `select exists (select from restrictions where entity_id = :entityId and not spent)
       or exists (select from journeys where entity_id = :entityId and status = 'Cancelled')
       or exists (select from screening_decisions where tenant_id = :tenantId and confirmed) as may`,
    { tenantId, entityId },
  );
  return requireRow(row).may;
}

export async function hasAnyConfirmedOrRestricted(db: Db, tenantId: string): Promise<boolean> {
  const rows = await sql(
    db,
    `select where exists (select from screening_decisions where tenant_id = :tenantId and confirmed)
       or exists (select from restrictions where tenant_id = :tenantId and not spent)`,
    { tenantId },
  );
  return rows.length > 0;
}

/** These entities and those below them, if anyone has decided on a match at or above them. */
export async function findConcernedBelow(
  db: Db,
  tenantId: string,
  ids: readonly string[],
  limit: number,
): Promise<string[]> {
  const rows = await sql<{ id: string }>(
    db,
    `with recursive above (id) as (
       select unnest(:ids::uuid[])
       union
       select t.source_id from above, lateral (select source_id from current_ties where target_id = above.id offset 0) t),
     below (id) as (
       select unnest(:ids::uuid[]) where exists (
         select from above, lateral (select from screening_entities s join screening_decisions d on d.screening_entity_id = s.id
           where s.tenant_id = :tenantId and s.legal_entity_id = above.id offset 0) decided)
       union
       select t.target_id from below, lateral (select target_id from current_ties where source_id = below.id offset 0) t)
     select id from below limit :limit`,
    { tenantId, ids, limit },
  );
  return rows.map(({ id }) => id);
}
