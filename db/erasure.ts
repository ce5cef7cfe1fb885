import { requireRow, sql, type Db } from './database.ts';
import type { FileKey } from './loose-files.ts';

export interface Subject {
  tenantId: string;
  entityId: string;
}

/** Its own journeys, and those of others in which it is a party. */
const JOURNEYS = `(select journey_id from entity_drafts where entity_id = :entityId
                   union select journey_id from association_changes where source_id = :entityId)`;
const OWN_JOURNEYS = '(select id from journeys where entity_id = :entityId)';
const SCREENED = '(select id from screening_entities where entity_id = :entityId)';
const IN_BATCHES = '(select id from screening_batch_entities where entity_id = :entityId)';

export interface Obstacles {
  openJourneys: number;
  openBatches: number;
  /** The entities, not offboarded, of which it is an owner or an officer. */
  partyOf: number;
  monitors: number;
  waitingEvents: number;
}

export async function lockDraftsOf(db: Db, entityId: string): Promise<void> {
  await db('entityDrafts').where({ entityId }).orderBy('id').forNoKeyUpdate().select('id');
}

/** Whatever the caller's layers: what they cannot see stands in the way all the same. */
export async function findObstacles(db: Db, subject: Subject): Promise<Obstacles> {
  const [obstacles] = await sql<Obstacles>(
    db,
    `select (select count(*) from journeys where ended_at is null and id in (${JOURNEYS}
               union select journey_id from screening_overrides where entity_id = :entityId and included)) as open_journeys,
            (select count(*) from screening_batches where status = 'Open' and (client_id = :entityId
               or id in (select batch_id from screening_batch_entities where entity_id = :entityId))) as open_batches,
            (select count(distinct e.id) from associations a join entities e on e.id = a.target_id
             where a.source_id = :entityId and e.id <> :entityId and e.offboarded_at is null) as party_of,
            (select count(*) from screening_monitors where screening_entity_id in ${SCREENED} and (wanted or watching)
             and (origin <> 'Coverage' or provider_id <> 'builtin')) as monitors,
            (select count(*) from ingress_events
             where tenant_id = :tenantId and entity_id = :entityId and status = 'Processing') as waiting_events`,
    { ...subject },
  );
  return requireRow(obstacles);
}

/** Every name and alternate id that its record and drafts have had. */
export async function findNames(db: Db, entityId: string): Promise<string[]> {
  const rows = await sql<{ name: string }>(
    db,
    `select name from (
       select properties from entity_versions where entity_id = :entityId
       union all select properties from entity_drafts where entity_id = :entityId) records,
     lateral (values (properties ->> 'legalEntityName'), (properties ->> 'lastName'),
                     ((select alternate_id from entities where id = :entityId))) names (name)
     where length(name) >= 3 group by name`,
    { entityId },
  );
  return rows.map(({ name }) => name);
}

/** The associations and restrictions of others that name it. Their events belong to those others. */
export async function findIdsOfOthers(db: Db, entityId: string): Promise<string[]> {
  const rows = await db('events')
    .where({ resourceType: 'Association' })
    .whereRaw(`details ->> 'sourceId' = ?`, [entityId])
    .distinct('resourceId');
  const restrictions = await db('restrictions')
    .where({ partyId: entityId })
    .whereNot('entityId', entityId)
    .pluck('id');
  return [...rows.map(({ resourceId }) => resourceId), ...restrictions];
}

/** Every table that can hold something about an entity. `test/api/erasure.test.ts` looks through them all. */
const statements = [
  `update entities set properties = '{}', alternate_id = null, risk = null,
     offboarded_at = coalesce(offboarded_at, now()) where id = :entityId`,
  `update entity_versions set properties = '{}', risk = null where entity_id = :entityId`,
  `update entity_drafts set properties = '{}', risk = null, version = version + 1,
     status = replace(status, 'InProgress', 'Rejected') where entity_id = :entityId`,
  `delete from external_requests where journey_id in ${JOURNEYS}`,
  // Who was asked, when, and how often stays.
  `update service_calls set fields = '{}', link = null, outcome = null, answer_values = null, error = null
   where entity_id = :entityId`,
  `insert into screening_changes (tenant_id, entity_id)
   select :tenantId::uuid, source_id from associations where target_id = :entityId union select :tenantId::uuid, :entityId::uuid`,
  `delete from associations where source_id = :entityId or target_id = :entityId`,
  `delete from association_changes where source_id = :entityId or journey_id in ${OWN_JOURNEYS}`,

  `update journeys set pause = null, cancellation = cancellation - 'reason' - 'comment' where entity_id = :entityId`,
  `update journey_steps set error = null, result = null, pause = null, decision = decision - 'message' - 'seen',
     reopening = reopening - 'comment', reassignment = reassignment - 'comment' where journey_id in ${OWN_JOURNEYS}`,
  `update applications set parties = '{}', fingerprint = '' where entity_id = :entityId`,
  `update application_states set missing = '[]', risk_category = null
   where application_id in (select id from applications where entity_id = :entityId)`,
  // As a party, it may have been sent the link of an identity check.
  `update application_states
   set missing = (select coalesce(jsonb_agg(item - 'link'), '[]') from jsonb_array_elements(missing) item)
   where application_id in (select id from applications where journey_id in ${JOURNEYS})`,
  `update follow_ups set reason = null where entity_id = :entityId`,
  `update restrictions set reason = null, lifting = lifting || '{"reason": ""}' where party_id = :entityId`,
  `update journey_upgrade_items set error = null where journey_id in ${JOURNEYS}`,
  `delete from risk_assessments where journey_id in ${OWN_JOURNEYS}`,

  `update documents set file_name = 'erased', friendly_name = null, properties = '{}', file = null,
     deleted_at = coalesce(deleted_at, now()) where entity_id = :entityId`,
  `update document_requirements set lapses_at = null,
     history = (select coalesce(jsonb_agg(decision - 'comment'), '[]') from jsonb_array_elements(history) decision)
   where entity_id = :entityId`,
  `update products set properties = '{}', alternate_id = null where entity_id = :entityId`,
  `update product_drafts set properties = '{}', base = jsonb_set(base, '{properties}', '{}')
   where product_id in (select id from products where entity_id = :entityId)`,

  // Entries hold no names, and neither do other parties' matches on them. Those parties' hits now lapse.
  `with ended as (
     update declined_entries set ended_at = coalesce(ended_at, now()), ended_as = coalesce(ended_as, 'Erased'), removal_reason = null
     where entity_id = :entityId or client_id = :entityId returning tenant_id, entity_id, id)
   insert into screening_changes (tenant_id, entity_id, declined_entry_id) select * from ended`,

  // The lock keeps monitoring from writing the party's name back.
  `select from screening_entities where entity_id = :entityId for no key update`,
  `delete from screening_decisions where screening_entity_id in ${SCREENED}`,
  `delete from screening_alerts where screening_entity_id in ${SCREENED} or client_id = :entityId and match_id is null`,
  `delete from screening_party_hits where screening_entity_id in ${SCREENED}`,
  `delete from screening_checks where screening_entity_id in ${SCREENED}`,
  `delete from screening_monitors where screening_entity_id in ${SCREENED}`,
  `delete from screening_matches where batch_entity_id in ${IN_BATCHES}`,
  // A provider's error text may quote what it was sent.
  `update screening_searches set error = error - 'message'
   where batch_id in (select batch_id from screening_batch_entities where entity_id = :entityId)`,
  `update screening_batch_entities set criteria = '{}', aliases = '[]', criteria_hash = '', external_ids = '[]',
     known = null, materiality = '{}' where entity_id = :entityId`,
  `update screening_entities set criteria = '{}', aliases = '[]', criteria_hash = '', released = true,
     on_record = null, set_subject = null, set_over = null, batch_subject = null
   where entity_id = :entityId`,

  `delete from ingress_events where tenant_id = :tenantId and status <> 'Processing'
     and (entity_id = :entityId or strpos(entities::text, cast(:entityId as uuid)::text) > 0)`,
  ...[
    'reviews',
    'restrictions',
    'campaign_clients',
    'change_requests',
    'impact_results',
    'bods_records',
    'external_links',
    'screening_holds',
    'screening_overrides',
    'import_fingerprints',
  ].map((table) => `delete from ${table} where entity_id = :entityId`),
];

/** Gives the files of its documents, which are now loose. */
export async function eraseRecords(db: Db, subject: Subject): Promise<FileKey[]> {
  const files = await sql<FileKey>(
    db,
    `insert into loose_files select distinct (file ->> 'id')::uuid, tenant_id, now() from documents
     where entity_id = :entityId and file is not null and deleted_at is null
     on conflict (id) do update set remove_at = now() returning id, tenant_id`,
    { entityId: subject.entityId },
  );
  for (const statement of statements) await sql(db, statement, { ...subject });
  return files;
}

/** The database lets this commit only with an `audit:valueserased` event for each of these ids. */
export async function eraseEventValues(db: Db, tenantId: string, ids: readonly string[]): Promise<number> {
  return db('eventValues')
    .whereIn(
      'eventId',
      db('events')
        .where({ tenantId })
        .whereRaw('(entity_id = any(:ids) or resource_id = any(:ids))', { ids })
        .select('id'),
    )
    .delete();
}

/**
 * Nobody can tell whom a query's result is about, so every kept file of the tenant goes, and every run under way
 * ends. Gives the files, which are now due.
 */
export async function eraseReports(db: Db, tenantId: string, names: readonly string[]): Promise<FileKey[]> {
  await db('reports').where({ tenantId, status: 'InProgress' }).update({
    status: 'Failed',
    error: "A client's data was erased while it ran. Run it again.",
    endedAt: db.fn.now(),
  });
  await sql(
    db,
    `update reports set sql_query = '-- Erased.', parameters = '{}', description = null, error = case when error is not null then 'Erased.' end
     where tenant_id = :tenantId and exists (
       select from unnest(cast(:names as text[])) name, lower(concat(sql_query, parameters, description, error)) said
       where strpos(said, lower(name)) > 0 or strpos(said, lower(replace(name, '''', ''''''))) > 0)`,
    { tenantId, names },
  );
  return sql<FileKey>(
    db,
    `with expired as (
       update reports set file = file || jsonb_build_object('keptUntil', '1970-01-01T00:00:00.000Z')
       where tenant_id = :tenantId and (file ->> 'keptUntil')::timestamptz > now() returning (file ->> 'id')::uuid as id)
     update loose_files set remove_at = now() where id in (select id from expired) returning id, tenant_id`,
    { tenantId },
  );
}
