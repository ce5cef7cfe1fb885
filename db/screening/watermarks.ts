import type { Dict } from '../../domain/collections.ts';
import { requireRow, sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';

export type Watermark = Row<'screeningWatermarks'>;

/** What one configuration set of the built-in provider searches, at one moment. */
export type ListState = Row<
  'screeningWatermarks',
  'configurationSetId' | 'settings' | 'revision' | 'versions'
>;

export interface ListSet extends ListState {
  /** The lists that it names and that are not loaded. */
  missing: string[];
  isUsed: boolean;
  screened:
    (Pick<Watermark, 'settings' | 'versions' | 'revision' | 'since'> & { afterId: string | null }) | null;
}

export const FIRST_ID = '00000000-0000-0000-0000-000000000000';

export async function findListSets(db: Db, tenantId: string): Promise<ListSet[]> {
  return sql<ListSet>(
    db,
    `select s.configuration_set_id, s.settings, s.revision, s.versions, s.missing,
            exists (select from screening_monitors where tenant_id = :tenantId and provider_id = 'builtin'
                    and configuration_set_id = s.configuration_set_id and wanted) as is_used,
            (select jsonb_build_object('settings', settings, 'versions', versions, 'revision', revision, 'since', since, 'afterId', after_id)
             from screening_watermarks where tenant_id = :tenantId and configuration_set_id = s.configuration_set_id) as screened
     from screening_list_sets s where s.tenant_id = :tenantId order by 1`,
    { tenantId },
  );
}

/**
 * The set's watermark. No pass can start until the transaction ends. The first search under a set makes it,
 * since no party has been screened against anything older.
 */
export async function holdWatermark(db: Db, tenantId: string, first: ListState): Promise<Watermark> {
  const { configurationSetId, settings, revision, versions } = first;
  await db('screeningWatermarks')
    .insert({ tenantId, configurationSetId, settings, revision, versions })
    .onConflict()
    .ignore();
  const [row] = await sql<Watermark>(
    db,
    'select * from screening_watermarks where tenant_id = :tenantId and configuration_set_id = :configurationSetId for share',
    { tenantId, configurationSetId },
  );
  return requireRow(row);
}

/** With no `since`, the pass searches all entries. */
export async function startPass(
  db: Db,
  tenantId: string,
  to: ListState,
  since: number | null,
): Promise<void> {
  const { configurationSetId, settings, revision, versions } = to;
  await db('screeningWatermarks')
    .where({ tenantId, configurationSetId })
    .update({
      settings,
      revision,
      versions,
      since,
      afterId: FIRST_ID,
      startedAt: db.raw('clock_timestamp()'),
    });
}

export async function advancePass(
  db: Db,
  tenantId: string,
  configurationSetId: string,
  afterId: string,
): Promise<void> {
  await db('screeningWatermarks').where({ tenantId, configurationSetId }).update({ afterId });
}

export async function endPass(db: Db, tenantId: string, configurationSetId: string): Promise<void> {
  await sql(
    db,
    `insert into screening_passes (tenant_id, configuration_set_id, settings, versions, started_at, ended_at)
     select tenant_id, configuration_set_id, settings, versions, started_at, clock_timestamp() from screening_watermarks
     where tenant_id = :tenantId and configuration_set_id = :configurationSetId and started_at is not null`,
    { tenantId, configurationSetId },
  );
  await db('screeningWatermarks')
    .where({ tenantId, configurationSetId })
    .update({ startedAt: null, afterId: null, since: null });
}

export function versionsByName(versions: readonly { list: string; version: number }[]): Dict<number> {
  return Object.fromEntries(versions.map(({ list, version }) => [list, version]));
}
