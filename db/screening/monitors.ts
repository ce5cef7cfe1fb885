import type { ExternalId } from '../../domain/screening/batch.ts';
import { sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';

/** One provider's watch over one entity, under one configuration set. `failedIn` is the last run in which it failed. */
export type Monitor = Omit<Row<'screeningMonitors'>, 'tenantId'> &
  Row<'screeningEntities', 'legalEntityId' | 'entityId' | 'criteria' | 'aliases' | 'criteriaHash'>;

const MONITORS = `select m.*, s.legal_entity_id, s.entity_id, s.criteria, s.aliases, s.criteria_hash
  from screening_monitors m join screening_entities s on s.id = m.screening_entity_id`;

export interface Screened {
  screeningEntityId: string;
  /** Of the criteria that were searched for; with none, it has yet to be searched. */
  criteriaHash: string | null;
  cases: ExternalId[];
}

/** Whoever is screened is to be monitored, from where that search left off. */
export async function startMonitors(
  db: Db,
  tenantId: string,
  by: { providerId: string; configurationSetId: string; listsRevision: number; watching: boolean },
  screened: readonly Screened[],
): Promise<void> {
  await sql(
    db,
    `insert into screening_monitors as m (tenant_id, screening_entity_id, provider_id, configuration_set_id, wanted, watching, cases, watched_cases, stale, lists_revision)
     select :tenantId, s.id, :providerId, :configurationSetId, true, :watching, given.cases, '[]', s.criteria_hash is distinct from given."criteriaHash", :listsRevision
     from jsonb_to_recordset(:screened) as given ("screeningEntityId" uuid, "criteriaHash" text, cases jsonb)
     join screening_entities s on s.id = given."screeningEntityId" order by s.id
     on conflict (screening_entity_id, provider_id, configuration_set_id) do update
     set wanted = true, watching = m.watching or excluded.watching, cases = excluded.cases,
         -- An adapter that watches has to be told of new criteria, whatever it has searched for.
         stale = excluded.stale or m.stale and excluded.cases = '[]' and excluded.lists_revision = 0,
         lists_revision = excluded.lists_revision, version = m.version + 1`,
    { tenantId, ...by, screened: JSON.stringify(screened) },
  );
}

export async function findMonitors(db: Db, screeningEntityIds: readonly string[]): Promise<Monitor[]> {
  return sql<Monitor>(db, `${MONITORS} where s.id = any(:screeningEntityIds) order by m.provider_id`, {
    screeningEntityIds,
  });
}

export async function findMonitorOfCase(
  db: Db,
  tenantId: string,
  providerId: string,
  caseId: string,
): Promise<Monitor | undefined> {
  const [monitor] = await sql<Monitor>(
    db,
    `${MONITORS} where m.tenant_id = :tenantId and m.provider_id = :providerId and m.wanted and m.cases @> :wanted`,
    {
      tenantId,
      providerId,
      wanted: JSON.stringify([{ value: caseId }]),
    },
  );
  return monitor;
}

/** What was missed while it was off is unknown, so one that is switched on again is searched again. */
export async function setWanted(db: Db, monitorIds: readonly string[], wanted: boolean): Promise<void> {
  await sql(
    db,
    'update screening_monitors set wanted = :wanted, stale = stale or :wanted, version = version + 1 where id = any(:monitorIds) and wanted <> :wanted',
    { monitorIds, wanted },
  );
}

export async function markStale(
  db: Db,
  tenantId: string,
  providerId: string,
  configurationSetIds: readonly string[],
): Promise<void> {
  await sql(
    db,
    `update screening_monitors set stale = true, version = version + 1
     where tenant_id = :tenantId and provider_id = :providerId and configuration_set_id = any(:configurationSetIds)`,
    { tenantId, providerId, configurationSetIds },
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
      .first('id')) !== undefined
  );
}

/** Those that the provider has to hear of, or that have to be searched again. */
export async function findDueMonitors(
  db: Db,
  of: { tenantId: string; providerId: string; on: boolean; listsRevision: number; runId: string | null },
  limit: number,
): Promise<Monitor[]> {
  return sql<Monitor>(
    db,
    `${MONITORS} where m.tenant_id = :tenantId and m.provider_id = :providerId and (m.failed_in = :runId) is not true
       and ((m.wanted and :on) <> m.watching
            or m.wanted and :on and (m.stale or m.cases <> m.watched_cases or m.lists_revision < :listsRevision)
               -- A batch that is about to search for it will show the same hits.
               and not exists (
                 select from screening_batch_entities e
                 join screening_searches q on q.batch_id = e.batch_id and q.provider_id = m.provider_id
                 join screening_batches b on b.id = e.batch_id
                 where e.screening_entity_id = s.id and b.status = 'Open' and q.status = 'Searching'
                   and m.provider_id <> all(e.searched_by)))
     limit :limit`,
    { ...of, limit },
  );
}

/** What the provider was told counts, unless it has already refused. The rest does not, for a monitor that has changed meanwhile. */
export async function saveMonitorResults(db: Db, monitors: readonly Monitor[]): Promise<void> {
  const given = monitors.map(
    ({ id, version, failedIn, watching, cases, watchedCases, stale, listsRevision }) => ({
      id,
      failed: failedIn,
      version,
      watching,
      cases,
      watched: watchedCases,
      stale,
      revision: listsRevision,
    }),
  );
  await sql(
    db,
    `update screening_monitors m
     set watching = g.watching, watched_cases = g.watched,
         cases = case when m.version = g.version then g.cases else m.cases end,
         stale = case when m.version = g.version then g.stale else m.stale end,
         lists_revision = case when m.version = g.version then g.revision else m.lists_revision end
     from jsonb_to_recordset(:given) as g (id uuid, failed uuid, version integer, watching boolean, cases jsonb, watched jsonb, stale boolean, revision bigint)
     where m.id = g.id and m.failed_in is not distinct from g.failed`,
    { given: JSON.stringify(given) },
  );
}

export async function markFailed(db: Db, monitorIds: readonly string[], runId: string): Promise<void> {
  await sql(db, 'update screening_monitors set failed_in = :runId where id = any(:monitorIds)', {
    monitorIds,
    runId,
  });
}

/** The tenants, after this one, that have ever screened anyone. */
export async function findScreeningTenants(db: Db, after: string | null, limit: number): Promise<string[]> {
  const rows = await sql<Row<'tenants', 'id'>>(
    db,
    `select id from tenants t where (id > :after) is not false and exists (select from screening_entities where tenant_id = t.id) order by id limit :limit`,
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

/** The provider acknowledged, and then said that it had failed. The next run asks again. */
export async function undoWatch(
  db: Db,
  tenantId: string,
  providerId: string,
  id: string,
  runId: string,
): Promise<void> {
  await sql(
    db,
    `update screening_monitors set watching = not wanted, stale = true, failed_in = :runId, version = version + 1
     where tenant_id = :tenantId and provider_id = :providerId and id = :id`,
    { tenantId, providerId, id, runId },
  );
}
