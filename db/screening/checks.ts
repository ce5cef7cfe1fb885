import type { Slice } from '../../domain/overview.ts';
import { requireRow, sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';

/** With `followsLists`, later passes count for the party too. */
export type NewCheck = Omit<Row<'screeningChecks'>, 'id' | 'checkedAt' | 'until'> & { followsLists: boolean };

/** The parties must be locked. */
export async function insertChecks(db: Db, checks: readonly NewCheck[]): Promise<void> {
  if (checks.length === 0) return;
  await sql(
    db,
    `with given as (
       select *, statement_timestamp() as at from jsonb_to_recordset(:checks) as g ("screeningEntityId" uuid, "providerId" text, "configurationSetId" text,
         kind text, "batchId" uuid, "criteriaHash" text, settings jsonb, versions jsonb, matches integer, "followsLists" boolean)),
     ended as (
       update screening_checks c set until = g.at from given g
       where g."followsLists" and c.until is null and c.screening_entity_id = any(:ids)
         and (c.screening_entity_id, c.provider_id, c.configuration_set_id) = (g."screeningEntityId", g."providerId", g."configurationSetId"))
     insert into screening_checks (screening_entity_id, provider_id, configuration_set_id, kind, batch_id, criteria_hash, settings, versions, matches, checked_at, until)
     select "screeningEntityId", "providerId", "configurationSetId", kind, "batchId", "criteriaHash", settings, versions, matches, at,
            case when not "followsLists" then at end
     from given`,
    { checks: JSON.stringify(checks), ids: checks.map(({ screeningEntityId }) => screeningEntityId) },
  );
}

/** Passes skip a monitor that is stopped or stale, so from now on they do not count for it. */
export async function endChecks(db: Db, screeningEntityIds: readonly string[]): Promise<void> {
  if (screeningEntityIds.length === 0) return;
  await sql(
    db,
    `update screening_checks c set until = statement_timestamp()
     where c.screening_entity_id = any(:screeningEntityIds) and c.until is null and not exists (
       select from screening_monitors m where m.wanted and not m.stale
         and (m.screening_entity_id, m.provider_id, m.configuration_set_id) = (c.screening_entity_id, c.provider_id, c.configuration_set_id) offset 0)`,
    { screeningEntityIds },
  );
}

export type HistoryEntry = Row<
  'screeningChecks',
  'providerId' | 'kind' | 'batchId' | 'settings' | 'versions' | 'matches'
> & { screenedAt: string };

/** The latest first. */
export async function findHistory(
  db: Db,
  screeningEntityId: string,
  { from, size }: Slice,
): Promise<{ items: HistoryEntry[]; total: number }> {
  const items = await sql<HistoryEntry>(
    db,
    `select provider_id, kind, batch_id, settings, versions, matches, screened_at from screening_history
     where screening_entity_id = :screeningEntityId order by screened_at desc, provider_id, configuration_set_id offset :from limit :size`,
    { screeningEntityId, from, size },
  );
  const [all] = await sql<{ count: number }>(
    db,
    'select count(*) from screening_history where screening_entity_id = :screeningEntityId',
    { screeningEntityId },
  );
  return { items, total: requireRow(all).count };
}
