import { requireRow, sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';

/** Returns whether the tenant has anything to screen with. If not, the changes are not urgent. */
export async function appendChanges(db: Db, tenantId: string, ids: readonly string[]): Promise<boolean> {
  const [row] = await sql<{ screens: boolean }>(
    db,
    `with appended as (insert into screening_changes (tenant_id, entity_id) select :tenantId, unnest(:ids::uuid[]))
     select exists (select from list_revisions where tenant_id = :tenantId)
            or exists (select from screening_providers where tenant_id = :tenantId) as screens`,
    { tenantId, ids },
  );
  return requireRow(row).screens;
}

/** These entries of the list of declined clients have been added, or have ended. */
export async function appendEntryChanges(db: Db, entryIds: readonly string[]): Promise<void> {
  await sql(
    db,
    `insert into screening_changes (tenant_id, entity_id, declined_entry_id)
     select tenant_id, entity_id, id from declined_entries where id = any(:entryIds)`,
    { entryIds },
  );
}

/** Removes the oldest changes. They come back if the transaction fails. */
export async function takeChanges(
  db: Db,
  tenantId: string,
  limit: number,
): Promise<Row<'screeningChanges', 'entityId' | 'fromUpgrade' | 'declinedEntryId'>[]> {
  return sql<Row<'screeningChanges', 'entityId' | 'fromUpgrade' | 'declinedEntryId'>>(
    db,
    `delete from screening_changes
     where id = any(array(select id from screening_changes where tenant_id = :tenantId order by id limit :limit))
     returning entity_id, from_upgrade, declined_entry_id`,
    { tenantId, limit },
  );
}

/** With no `until`, the hold lasts until someone asks for the entity to be screened. */
export async function putHolds(
  db: Db,
  tenantId: string,
  ids: readonly string[],
  until: string | null,
): Promise<void> {
  await sql(
    db,
    `insert into screening_holds select unnest(:ids::uuid[]), :tenantId, :until
     on conflict (entity_id) do update set until = excluded.until`,
    { tenantId, ids, until },
  );
}

/** Returns the entities that were held. With `timedOnly`, a hold that has no end stays. */
export async function deleteHolds(db: Db, ids: readonly string[], timedOnly = false): Promise<string[]> {
  const rows = await sql<Row<'screeningHolds', 'entityId'>>(
    db,
    `delete from screening_holds where entity_id = any(:ids) and (until is not null or not :timedOnly) returning entity_id`,
    { ids, timedOnly },
  );
  return rows.map(({ entityId }) => entityId);
}

/** Turns the holds that have run out into changes. `timed` ends all that would, and `all` the others too. */
export async function releaseHolds(db: Db, tenantId: string, which: 'due' | 'timed' | 'all'): Promise<void> {
  await sql(
    db,
    `with released as (
       delete from screening_holds
       where tenant_id = :tenantId and (:all or until <= case when :timed then 'infinity' else now() end) returning entity_id)
     insert into screening_changes (tenant_id, entity_id) select :tenantId, entity_id from released`,
    { tenantId, all: which === 'all', timed: which === 'timed' },
  );
}

export interface PendingWork {
  changes: boolean;
  /** There are searches at outside providers to count, and nothing is about to add many more. */
  searchesToCount: boolean;
  sweep: 'expected' | 'routine' | null;
}

export async function findPendingWork(db: Db, tenantId: string): Promise<PendingWork> {
  const [row] = await sql<PendingWork>(
    db,
    `select changes, sweep,
            not changes and sweep is distinct from 'expected'
            and exists (select from screening_monitors
                        where tenant_id = :tenantId and wanted and stale and approval is distinct from 'Approved' and approval is null)
            and not exists (select from imports where tenant_id = :tenantId and status = 'InProgress' and not dry_run) as searches_to_count
     from (select (select id from screening_changes where tenant_id = :tenantId order by id limit 1) is not null
                  or exists (select from screening_holds where tenant_id = :tenantId and until <= now()) as changes,
                  (select case when expected then 'expected' else 'routine' end from screening_sweeps
                   where tenant_id = :tenantId and after_id is not null) as sweep) pending`,
    { tenantId },
  );
  return requireRow(row);
}

/** The tenants, after this one, with work that nothing else wakes their monitoring for. */
export async function findTenantsWithChanges(db: Db, after: string | null, limit: number): Promise<string[]> {
  const rows = await sql<Row<'tenants', 'id'>>(
    db,
    `select id from tenants t where (id > :after) is not false
       and (exists (select from screening_changes where tenant_id = t.id offset 0)
            or exists (select from screening_holds where tenant_id = t.id and until <= now() offset 0)
            or exists (select from screening_monitors
                       where tenant_id = t.id and wanted and stale and approval is distinct from 'Approved' and approval is null offset 0))
     order by id limit :limit`,
    { after, limit },
  );
  return rows.map(({ id }) => id);
}
