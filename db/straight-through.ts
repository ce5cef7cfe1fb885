import { reasonsIn, type ReferralReason } from '../domain/journeys/referral.ts';
import { sql, type Db } from './database.ts';

// What a straight-through rule asks of the past. None of it is limited by the caller's layers.

/** Whether a person has started, moved or edited the journey, or any caller has decided one of its reviews. */
export async function wasHandledByPerson(db: Db, journeyId: string): Promise<boolean> {
  const rows = await sql(
    db,
    `select from events where journey_id = :journeyId and (type = 'journey:reviewdecided' or actor_kind = 'user'
       and (starts_with(type, 'journey:') or type = 'entitydata:draftupdated' or details ->> 'edit' is not null))
     limit 1`,
    { journeyId },
  );
  return rows.length > 0;
}

/** The reasons of each time that a rule has left the journey to people, the earliest first. */
export async function findReferrals(db: Db, journeyId: string): Promise<ReferralReason[][]> {
  const rows = await sql<{ reasons: string }>(
    db,
    `select details ->> 'reasons' as reasons from events
     where journey_id = :journeyId and type = 'journey:referredbyrule' order by sequence`,
    { journeyId },
  );
  return rows.map(({ reasons }) => reasonsIn(reasons));
}

/** Whether any of these entities has been offboarded or restricted, or has had a journey rejected or cancelled. */
export async function hasAdverseHistory(db: Db, entityIds: readonly string[]): Promise<boolean> {
  const rows = await sql(
    db,
    `select from entities e where e.id = any(:entityIds) and (e.offboarded_at is not null
       or exists (select from journeys where entity_id = e.id and status = 'Cancelled')
       or exists (select from restrictions where entity_id = e.id))
     limit 1`,
    { entityIds },
  );
  return rows.length > 0;
}

/** Whether any search in the journey, even a replaced one, or of these parties elsewhere, has ever had a hit. */
export async function hasEverHit(
  db: Db,
  tenantId: string,
  journeyId: string,
  partyIds: readonly string[],
): Promise<boolean> {
  const rows = await sql(
    db,
    `select from screening_batches b join screening_matches m on m.batch_id = b.id where b.journey_id = :journeyId
     union all
     select from screening_entities s join screening_party_hits h on h.screening_entity_id = s.id
     where s.tenant_id = :tenantId and s.legal_entity_id = any(:partyIds)
     limit 1`,
    { tenantId, journeyId, partyIds },
  );
  return rows.length > 0;
}
