import type { CaseRecords } from '../domain/journeys/approved-state.ts';
import type { JourneyHead } from '../domain/journeys/journey.ts';
import { sql, type Db } from './database.ts';

// What an approval rests on, read across the areas. None of it is limited by the caller's layers.

type Case = Pick<JourneyHead, 'id' | 'entityId'>;

/** The client and everyone above it, as the journey would leave them, and the screening decisions on them. */
const PARTIES = `
  with recursive ties (source_id, target_id, ownership) as (
    select cast(:entityId as uuid), null::uuid, null::numeric
    union
    select t.source_id, above.source_id, t.ownership from ties above, lateral (
      select a.source_id, a.ownership::numeric from associations a
      where a.target_id = above.source_id
        and not exists (select from association_changes c where c.journey_id = :id and c.id = a.id)
      union all
      select c.source_id, (c.tie ->> 'ownership')::numeric from association_changes c
      where c.journey_id = :id and c.target_id = above.source_id and c.tie is not null
    ) t
  ), decided as (
    select s.legal_entity_id, d.provider_id, d.record_key, d.confirmed, m.status, m.decided_by, m.batch_id
    from screening_entities s
    join screening_decisions d on d.screening_entity_id = s.id
    join screening_matches m on m.id = d.match_id
    where s.tenant_id = :tenantId and s.legal_entity_id in (select source_id from ties)
  )`;

/** Looking at a party opens its draft, and looking at a requirement stores it, so untouched ones are left out. */
const CASE_RECORDS = `${PARTIES}
  select
    array(select jsonb_build_array(d.entity_id, d.role, d.access_layers, d.properties, d.risk)
          from entity_drafts d
          join entity_versions v on v.entity_id = d.entity_id and v.version = d.base_version
          where d.journey_id = :id and d.as_party and d.status = 'InProgress'
            and (d.role, d.access_layers, d.properties, d.risk)
                is distinct from (v.role, v.access_layers, v.properties, v.risk)
          order by d.id) as parties,
    array(select jsonb_build_array(id, tie) from association_changes
          where journey_id = :id order by id) as associations,
    array(select jsonb_build_array(product_id, properties, offboarded) from product_drafts
          where journey_id = :id and status = 'InProgress' order by id) as products,
    jsonb_build_array(
      array(select jsonb_build_array(id, version, extract(epoch from expires_at)) from documents
            where journey_id = :id and deleted_at is null order by id),
      array(select jsonb_build_array(id, history) from document_requirements
            where entity_id in (select source_id from ties) and journey_id = :id and history <> '[]' order by id)
    ) as documents,
    jsonb_build_array(
      array(select jsonb_build_array(legal_entity_id, provider_id, record_key, confirmed, status)
            from decided order by 1),
      array(select jsonb_build_array(source_id, target_id, trim_scale(ownership)) from ties
            where exists (select from decided where confirmed) order by 1),
      array(select jsonb_build_array(e.id, e.materiality)
            from screening_batches b join screening_batch_entities e on e.batch_id = b.id
            where b.journey_id = :id and e.materiality <> '{}' order by e.id)
    ) as screening`;

/** The records that an approval covers, beside the client's draft. One statement, so they are of one moment. */
export async function findCaseRecords(
  db: Db,
  tenantId: string,
  { id, entityId }: Case,
): Promise<CaseRecords> {
  const [records] = await sql<CaseRecords>(db, CASE_RECORDS, { tenantId, id, entityId });
  if (!records) throw new Error('The records of a case gave no row.');
  return records;
}

/**
 * Who made the screening decisions that a journey rests on: those in its own batches, which may have been
 * carried there, and those on its parties that no finished journey has checked.
 */
export async function findMatchDeciders(db: Db, tenantId: string, { id, entityId }: Case): Promise<string[]> {
  const rows = await sql<{ decidedBy: string }>(
    db,
    `${PARTIES}
     select m.decided_by from screening_batches b join screening_matches m on m.batch_id = b.id
     where b.journey_id = :id and m.decided_by is not null
     union
     select d.decided_by from decided d join screening_batches b on b.id = d.batch_id
     where d.decided_by is not null
       and not exists (select from journeys j where j.id = b.journey_id and j.status = 'Done')`,
    { tenantId, id, entityId },
  );
  return rows.map(({ decidedBy }) => decidedBy);
}

export interface SendBack {
  taskId: string;
  by: string | null;
  at: string;
  message: string | null;
}

/** The latest first. One that was replaced, or is still to be carried out, has sent nothing back. */
export async function findSendBacks(db: Db, journeyId: string): Promise<SendBack[]> {
  return sql<SendBack>(
    db,
    `select task_id, actor_id as by, occurred_at as at, after ->> 'message' as message
     from (select e.resource_id as task_id, e.actor_id, e.occurred_at, e.sequence, v.after,
                  lead(v.before ->> 'outcome') over later as replaced, lead(e.id) over later as next_id
           from events e join event_values v on v.event_id = e.id
           where e.journey_id = :journeyId and e.type = 'journey:reviewdecided'
           window later as (partition by e.resource_id order by e.sequence)) decisions
     where after ->> 'outcome' = 'SendBack' and replaced is null
       and (next_id is not null or exists (select from journey_steps s where s.id = task_id and s.decision is null))
     order by sequence desc`,
    { journeyId },
  );
}
