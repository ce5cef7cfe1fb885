import type { AccessScope } from '../../domain/access/caller.ts';
import type { PartyHit } from '../../domain/screening/party-hit.ts';
import { sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';
import { strongestFirstBy } from './match-order.ts';

const HIT_COLUMNS =
  'h.screening_entity_id, h.provider_id, h.record_key, h.version, h.status, h.hit, h.subject, h.configuration_set_id, h.list_versions, h.found_by';

export async function findHits(db: Db, screeningEntityIds: readonly string[]): Promise<PartyHit[]> {
  if (screeningEntityIds.length === 0) return [];
  return sql<PartyHit>(
    db,
    `select ${HIT_COLUMNS} from (select distinct unnest(:screeningEntityIds::uuid[]) as id) given,
       lateral (select * from screening_party_hits where screening_entity_id = given.id offset 0) h`,
    { screeningEntityIds },
  );
}

/** The parties must be locked. */
export async function saveHits(db: Db, tenantId: string, hits: readonly PartyHit[]): Promise<void> {
  if (hits.length === 0) return;
  await sql(
    db,
    `insert into screening_party_hits
     select "screeningEntityId", "providerId", "recordKey", :tenantId, version, status, hit, subject, "configurationSetId", "listVersions", "foundBy"
     from jsonb_to_recordset(:hits) as g ("screeningEntityId" uuid, "providerId" text, "recordKey" text, version integer, status text,
       hit jsonb, subject jsonb, "configurationSetId" text, "listVersions" jsonb, "foundBy" text[])
     on conflict (screening_entity_id, provider_id, record_key) do update
     set version = excluded.version, status = excluded.status, hit = excluded.hit, subject = excluded.subject,
         configuration_set_id = excluded.configuration_set_id, list_versions = excluded.list_versions, found_by = excluded.found_by`,
    { tenantId, hits: JSON.stringify(hits) },
  );
}

export type CurrentMatch = Row<'screeningEntities', 'legalEntityId'> &
  Row<'screeningPartyHits', 'providerId' | 'status' | 'hit'> & {
    confirmed: boolean;
    decidedBy: string | null;
    decidedAt: string | null;
    reason: string | null;
    /** Where this client was last shown it. */
    batchId: string | null;
    matchId: string | null;
  };

/** The hits on these parties that are confirmed or still found: the confirmed first, and the cleared last. */
export async function findCurrentMatches(
  db: Db,
  { tenantId }: AccessScope,
  clientId: string,
  partyIds: readonly string[],
  limit: number,
): Promise<CurrentMatch[]> {
  return sql<CurrentMatch>(
    db,
    `select s.legal_entity_id, h.provider_id, h.status, h.hit, d.confirmed is true as confirmed,
            decided.decided_by, decided.decided_at, decided.reason, shown.batch_id, shown.id as match_id
     from screening_entities s join screening_party_hits h on h.screening_entity_id = s.id
     left join screening_decisions d using (screening_entity_id, provider_id, record_key)
     left join screening_matches decided on decided.id = d.match_id and (d.confirmed or h.status <> 'Unresolved')
     left join lateral (
       select m.id, m.batch_id from screening_batch_entities e join screening_batches b on b.id = e.batch_id
       join screening_matches m on m.batch_entity_id = e.id and (m.provider_id, m.record_key) = (h.provider_id, h.record_key)
       where e.screening_entity_id = s.id and coalesce(b.client_id, e.legal_entity_id) = :clientId
       order by b.created_at desc limit 1) shown on true
     where s.tenant_id = :tenantId and s.legal_entity_id = any(:partyIds) and (d.confirmed or h.found_by <> '{}')
     order by d.confirmed is not true, h.status = 'No Match', ${strongestFirstBy(`h.hit -> 'data'`)}, s.id, h.record_key
     limit :limit`,
    { tenantId, clientId, partyIds, limit },
  );
}
