import type { MonitorState } from '../../domain/screening/party-plan.ts';
import { sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';
import type { PassPage } from './pass-pages.ts';

/** One provider's watch over one entity, under one configuration set. `failedIn` is the last run in which it failed. */
export type Monitor = Omit<Row<'screeningMonitors'>, 'tenantId'> &
  Row<
    'screeningEntities',
    'legalEntityId' | 'entityId' | 'criteria' | 'aliases' | 'criteriaHash' | 'onRecord'
  >;

const COLUMNS = 'm.*, s.legal_entity_id, s.entity_id, s.criteria, s.aliases, s.criteria_hash, s.on_record';
const PARTY = 'lateral (select * from screening_entities where id = m.screening_entity_id offset 0) s';

export type MonitorToSave = MonitorState & { screeningEntityId: string } & Partial<Pick<Monitor, 'cases'>>;

/** The parties must be locked. A search that is under way for one of these monitors no longer counts for it. */
export async function saveMonitors(
  db: Db,
  tenantId: string,
  monitors: readonly MonitorToSave[],
): Promise<void> {
  if (monitors.length === 0) return;
  const given = monitors.map(
    ({ screeningEntityId, providerId, configurationSetId, origin, wanted, stale, approval, cases = [] }) => [
      screeningEntityId,
      providerId,
      configurationSetId,
      origin,
      wanted,
      stale,
      approval,
      cases,
    ],
  );
  await sql(
    db,
    `insert into screening_monitors as m
       (tenant_id, screening_entity_id, provider_id, configuration_set_id, origin, wanted, stale, approval, cases, watching, watched_cases)
     select :tenantId, (g ->> 0)::uuid, g ->> 1, g ->> 2, g ->> 3, (g -> 4)::boolean, (g -> 5)::boolean, g ->> 6, g -> 7, false, '[]'
     from jsonb_array_elements(:given) g
     on conflict (screening_entity_id, provider_id, configuration_set_id) do update
     set origin = excluded.origin, wanted = excluded.wanted, stale = excluded.stale, approval = excluded.approval,
         cases = excluded.cases, failure = null, retry_at = null, version = m.version + 1`,
    { tenantId, given: JSON.stringify(given) },
  );
}

export async function setOrigin(db: Db, ids: readonly string[], origin: Monitor['origin']): Promise<void> {
  if (ids.length > 0) await db('screeningMonitors').whereRaw('id = any(?)', [ids]).update({ origin });
}

/** The built-in provider need not be told to watch. */
export async function markWatching(
  db: Db,
  providerId: string,
  screeningEntityIds: readonly string[],
): Promise<void> {
  await sql(
    db,
    `update screening_monitors set watching = true
     where screening_entity_id = any(:screeningEntityIds) and provider_id = :providerId and wanted and not watching`,
    { providerId, screeningEntityIds },
  );
}

export async function deleteMonitors(db: Db, ids: readonly string[]): Promise<void> {
  if (ids.length > 0) await db('screeningMonitors').whereRaw('id = any(?)', [ids]).delete();
}

export async function findMonitors(db: Db, screeningEntityIds: readonly string[]): Promise<Monitor[]> {
  if (screeningEntityIds.length === 0) return [];
  return sql<Monitor>(
    db,
    `select ${COLUMNS} from (select distinct unnest(:screeningEntityIds::uuid[]) as id) given,
       lateral (select * from screening_monitors where screening_entity_id = given.id offset 0) m, ${PARTY}
     order by m.provider_id, m.configuration_set_id`,
    { screeningEntityIds },
  );
}

export async function findMonitorOfCase(
  db: Db,
  tenantId: string,
  providerId: string,
  caseId: string,
): Promise<Monitor | undefined> {
  const [monitor] = await sql<Monitor>(
    db,
    `select ${COLUMNS} from screening_monitors m, ${PARTY}
     where m.tenant_id = :tenantId and m.provider_id = :providerId and m.wanted and m.cases @> :wanted`,
    { tenantId, providerId, wanted: JSON.stringify([{ value: caseId }]) },
  );
  return monitor;
}

/** `approval` is null where the searches have to be counted first. */
export async function markStale(
  db: Db,
  of: { tenantId: string; providerId: string; configurationSetIds: readonly string[] },
  approval: Monitor['approval'],
): Promise<void> {
  await sql(
    db,
    `with marked as (
       update screening_monitors set stale = true, approval = :approval, version = version + 1
       where tenant_id = :tenantId and provider_id = :providerId and configuration_set_id = any(:configurationSetIds)
       returning screening_entity_id, configuration_set_id)
     update screening_checks c set until = now() from marked
     where c.screening_entity_id = marked.screening_entity_id and c.provider_id = :providerId
       and c.configuration_set_id = marked.configuration_set_id and c.until is null`,
    { ...of, approval },
  );
}

/** The built-in provider searches for these parties again. They must be locked. */
export async function markForBuiltInSearch(db: Db, screeningEntityIds: readonly string[]): Promise<void> {
  if (screeningEntityIds.length === 0) return;
  await sql(
    db,
    `update screening_monitors set stale = true, approval = 'Approved', version = version + 1
     where screening_entity_id = any(:screeningEntityIds) and provider_id = 'builtin' and wanted`,
    { screeningEntityIds },
  );
}

export async function isSetMonitored(
  db: Db,
  tenantId: string,
  providerId: string,
  configurationSetId: string,
): Promise<boolean> {
  return (
    (await db('screeningMonitors')
      .where({ tenantId, providerId, configurationSetId, wanted: true, watching: true })
      .whereRaw(`origin <> 'Coverage'`)
      .first('id')) !== undefined
  );
}

export interface DueOf {
  tenantId: string;
  providerId: string;
  runId: string | null;
}

const NOT_FAILED = '(m.failed_in = :runId) is not true and (m.retry_at > now()) is not true';

/** Those that the provider has to hear of, or that have to be searched again. Only sets in `setIds` can be searched. */
export async function findDueMonitors(
  db: Db,
  of: DueOf & { setIds: readonly string[] },
  limit: number,
): Promise<Monitor[]> {
  // The case expression is that of the index screening_monitors_due.
  return sql<Monitor>(
    db,
    `select ${COLUMNS} from (
       select * from screening_monitors
       where tenant_id = :tenantId and provider_id = :providerId
         and case when not wanted then watching when stale then approval = 'Approved' else not watching or cases <> watched_cases end
       offset 0) m, ${PARTY}
     where ${NOT_FAILED} and (not m.wanted or m.configuration_set_id = any(:setIds) and s.criteria_hash <> ''
       -- A batch that is about to search for it will show the same hits.
       and not exists (
         select from screening_batch_entities e
         join screening_searches q on q.batch_id = e.batch_id and q.provider_id = m.provider_id
         join screening_batches b on b.id = e.batch_id
         where e.screening_entity_id = s.id and b.status = 'Open' and q.status = 'Searching'
           and m.provider_id <> all(e.searched_by) offset 0))
     limit :limit`,
    { ...of, limit },
  );
}

/** For a provider whose ongoing screening is switched off: those that it must be told to stop watching. */
export async function findWatchedMonitors(db: Db, of: DueOf, limit: number): Promise<Monitor[]> {
  return sql<Monitor>(
    db,
    `select ${COLUMNS} from (
       select * from screening_monitors where tenant_id = :tenantId and provider_id = :providerId and watching offset 0) m, ${PARTY}
     where ${NOT_FAILED} limit :limit`,
    { ...of, limit },
  );
}

/** The monitors in a page of a pass, without those that are due for a search of their own. */
export async function findMonitorsOfPage(
  db: Db,
  { tenantId, configurationSetId, afterId, lastId }: PassPage,
  limit: number,
): Promise<(Monitor & { hasHits: boolean })[]> {
  return sql<Monitor & { hasHits: boolean }>(
    db,
    `select ${COLUMNS},
            exists (select from screening_party_hits
                    where screening_entity_id = s.id and provider_id = 'builtin' and m.configuration_set_id = any(found_by) offset 0) as has_hits
     from (select * from screening_monitors
           where tenant_id = :tenantId and provider_id = 'builtin' and configuration_set_id = :configurationSetId
             and id > :afterId and id <= :lastId and wanted and not stale
           order by id limit :limit) m, ${PARTY}
     order by m.id`,
    { tenantId, configurationSetId, afterId, lastId, limit },
  );
}

/** What the provider was told counts, unless it has already refused. The rest does not, for a monitor that has changed meanwhile. */
export async function saveMonitorResults(db: Db, monitors: readonly Monitor[]): Promise<void> {
  const given = monitors.map(({ id, version, failedIn, watching, cases, watchedCases, stale }) => ({
    id,
    failed: failedIn,
    version,
    watching,
    cases,
    watched: watchedCases,
    stale,
  }));
  await sql(
    db,
    `update screening_monitors m
     set watching = g.watching, watched_cases = g.watched, failure = null, retry_at = null,
         cases = case when m.version = g.version then g.cases else m.cases end,
         stale = case when m.version = g.version then g.stale else m.stale end
     from jsonb_to_recordset(:given) as g (id uuid, failed uuid, version integer, watching boolean, cases jsonb, watched jsonb, stale boolean)
     where m.id = g.id and m.id = any(:ids) and m.failed_in is not distinct from g.failed`,
    { given: JSON.stringify(given), ids: given.map(({ id }) => id) },
  );
}

export interface MonitorFailure {
  runId: string;
  failure: string;
  retryAt: string;
}

export async function markFailed(db: Db, ids: readonly string[], failed: MonitorFailure): Promise<void> {
  await sql(
    db,
    'update screening_monitors set failed_in = :runId, failure = :failure, retry_at = :retryAt where id = any(:ids)',
    { ids, ...failed },
  );
}

/** The provider acknowledged, and then said that it had failed. A later run asks again. */
export async function undoWatch(
  db: Db,
  of: { tenantId: string; providerId: string; id: string },
  failed: MonitorFailure,
): Promise<void> {
  await sql(
    db,
    `update screening_monitors
     set watching = not wanted, stale = true, approval = 'Approved', version = version + 1,
         failed_in = :runId, failure = :failure, retry_at = :retryAt
     where tenant_id = :tenantId and provider_id = :providerId and id = :id`,
    { ...of, ...failed },
  );
}

/** The tenants, after this one, that have any party to monitor. */
export async function findScreeningTenants(db: Db, after: string | null, limit: number): Promise<string[]> {
  const rows = await sql<Row<'tenants', 'id'>>(
    db,
    `select id from tenants t where (id > :after) is not false
       and (exists (select from entities where tenant_id = t.id offset 0) or exists (select from screening_entities where tenant_id = t.id offset 0))
     order by id limit :limit`,
    { after, limit },
  );
  return rows.map(({ id }) => id);
}

export async function deleteMonitorsOfSet(
  db: Db,
  tenantId: string,
  providerId: string,
  configurationSetId: string,
): Promise<void> {
  await db('screeningMonitors').where({ tenantId, providerId, configurationSetId }).delete();
}
