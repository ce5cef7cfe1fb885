import type { Dossier } from '../../domain/documents/requirement-state.ts';
import type { RequirementRecord } from '../../domain/documents/requirement.ts';
import type { AssociationChange } from '../../domain/ownership/association.ts';
import type { ClientFile, FileJourney, PartyFile } from '../../domain/standing/file.ts';
import { sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';

// What an assessment reads, for a page of entities, whoever asks. Migration 046 has a trigger on each of these
// tables. "offset 0" keeps each lookup an index scan, also while the statistics are stale after an import.

export async function findPartyFiles(
  db: Db,
  tenantId: string,
  ids: readonly string[],
): Promise<Omit<PartyFile, 'documents' | 'records'>[]> {
  return sql<Omit<PartyFile, 'documents' | 'records'>>(
    db,
    `select e.id, e.type, e.role, e.version, e.properties, e.risk, e.offboarded_at, s.monitoring,
       coalesce((select json_agg(json_build_object('providerId', provider_id, 'configurationSetId', configuration_set_id,
                   'stale', stale, 'isHeld', approval is not distinct from 'Held',
                   'hasFailed', failure is not null and (stale or not watching)))
                 from screening_monitors where screening_entity_id = s.id and wanted), '[]') as monitors,
       coalesce((select json_agg(json_build_object('key', md5(h.provider_id || '/' || h.record_key),
                   'source', coalesce(m.data ->> 'list', h.provider_id), 'isOpen', h.status = 'Unresolved' and h.found_by <> '{}',
                   'isConfirmed', d.confirmed is true, 'categories', m.data -> 'categories',
                   'restricts', (select restricts from lists
                                 where tenant_id = :tenantId and name = m.data ->> 'list' and h.provider_id = 'builtin'))
                   order by h.provider_id, h.record_key)
                 from screening_party_hits h
                 left join lateral (select confirmed, match_id from screening_decisions
                   where (screening_entity_id, provider_id, record_key) = (h.screening_entity_id, h.provider_id, h.record_key)
                     and confirmed offset 0) d on true
                 left join lateral (select data from screening_matches where id = d.match_id offset 0) m on true
                 where h.screening_entity_id = s.id and (d.confirmed or h.status = 'Unresolved' and h.found_by <> '{}')), '[]') as hits,
       coalesce((select json_agg(tie) from (select distinct type, ownership, control from associations where source_id = e.id) tie),
                '[]') as own_ties,
       coalesce((select json_agg(json_build_object('id', id, 'properties', properties)) from products
                 where entity_id = e.id and kind = 'product' and version > 0 and offboarded_at is null), '[]') as products
     from unnest(:ids::uuid[]) given (id)
     cross join lateral (select * from entities where id = given.id offset 0) e
     left join lateral (select id, monitoring from screening_entities
                        where tenant_id = :tenantId and legal_entity_id = given.id offset 0) s on true
     where e.tenant_id = :tenantId`,
    { tenantId, ids },
  );
}

export async function findDocumentsOfAll(db: Db, ids: readonly string[]): Promise<Dossier['documents']> {
  return sql<Dossier['documents'][number]>(
    db,
    `select d.*, (select ended_at from journeys where id = d.journey_id and status = 'Done') as accepted_at
     from unnest(:ids::uuid[]) given (id),
       lateral (select * from documents where entity_id = given.id and deleted_at is null offset 0) d
     order by d.created_at, d.id`,
    { ids },
  );
}

export async function findDecidedRequirements(db: Db, ids: readonly string[]): Promise<RequirementRecord[]> {
  return sql<RequirementRecord>(
    db,
    `select r.* from unnest(:ids::uuid[]) given (id),
       lateral (select * from document_requirements where entity_id = given.id and history <> '[]' offset 0) r`,
    { ids },
  );
}

export type JourneyOnFile = Omit<FileJourney, 'tasks'> & Row<'journeys', 'entityId' | 'schemaVersionId'>;

/** The oldest first. */
export async function findJourneysOfAll(db: Db, ids: readonly string[]): Promise<JourneyOnFile[]> {
  return sql<JourneyOnFile>(
    db,
    `select j.id, j.entity_id, j.type, j.status, j.started_at, j.ended_at, j.schema_version_id,
       case when j.status = 'Cancelled' then (
         select json_build_object('by', s.decision -> 'by', 'follows', coalesce(f.follows, s.decision ->> 'follows'),
                                  'nextJourneyId', f.next_journey_id, 'chosenBy', f.chosen_by)
         from journey_steps s left join follow_ups f on f.journey_id = j.id
         where s.journey_id = j.id and s.status = 'Done' and s.decision ->> 'outcome' = 'Reject' limit 1) end as rejection
     from unnest(:ids::uuid[]) given (id), lateral (select * from journeys where entity_id = given.id offset 0) j
     order by j.started_at, j.id`,
    { ids },
  );
}

export async function findChangesOfAll(db: Db, journeyIds: readonly string[]): Promise<AssociationChange[]> {
  if (journeyIds.length === 0) return [];
  return sql<AssociationChange>(
    db,
    `select c.id, c.journey_id, c.base, c.tie from unnest(:journeyIds::uuid[]) given (id),
       lateral (select * from association_changes where journey_id = given.id offset 0) c order by c.id`,
    { journeyIds },
  );
}

export async function findReviewsOfAll(db: Db, ids: readonly string[]): Promise<ClientFile['reviews']> {
  return sql<ClientFile['reviews'][number]>(
    db,
    `select r.*, (select status from journeys where id = r.journey_id) as journey_status
     from unnest(:ids::uuid[]) given (id), lateral (select * from reviews where entity_id = given.id offset 0) r
     order by r.counted_from, r.journey_type`,
    { ids },
  );
}
