import { sameData, type Dict } from '../../domain/collections.ts';
import { MATCHER_VERSION } from '../../domain/matching/version.ts';
import { requireRow, sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';
import type { SetKey } from './pass-pages.ts';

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
    | (Pick<Watermark, 'settings' | 'versions' | 'revision' | 'matcher' | 'since'> & { isUnderWay: boolean })
    | null;
}

export async function findListSets(db: Db, tenantId: string): Promise<ListSet[]> {
  return sql<ListSet>(
    db,
    `select s.configuration_set_id, s.settings, s.revision, s.versions, s.missing,
            exists (select from screening_monitors where tenant_id = :tenantId and provider_id = 'builtin'
                    and configuration_set_id = s.configuration_set_id and wanted) as is_used,
            (select jsonb_build_object('settings', settings, 'versions', versions, 'revision', revision, 'matcher', matcher,
                                       'since', since, 'isUnderWay', started_at is not null)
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
    .insert({ tenantId, configurationSetId, settings, revision, versions, matcher: MATCHER_VERSION })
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
      matcher: MATCHER_VERSION,
      startedAt: db.raw('clock_timestamp()'),
    });
}

/** Does nothing while the pass has pages left. */
export async function endPass(db: Db, set: SetKey): Promise<void> {
  await sql(
    db,
    `with ended as (
       select * from screening_watermarks
       where tenant_id = :tenantId and configuration_set_id = :configurationSetId and started_at is not null
         and not exists (select from screening_pass_pages where tenant_id = :tenantId and configuration_set_id = :configurationSetId)),
     cleared as (
       update screening_watermarks w set started_at = null, since = null from ended e
       where (w.tenant_id, w.configuration_set_id, w.started_at) = (e.tenant_id, e.configuration_set_id, e.started_at)
       returning e.*)
     insert into screening_passes (tenant_id, configuration_set_id, settings, versions, started_at, ended_at)
     select tenant_id, configuration_set_id, settings, versions, started_at, clock_timestamp() from cleared`,
    set,
  );
}

/** Whether a search that this process makes with these settings is of the kind that the watermark counts. */
export function searchesAlike(
  watermark: Pick<Watermark, 'settings' | 'matcher'>,
  settings: Dict<string>,
): boolean {
  return watermark.matcher === MATCHER_VERSION && sameData(watermark.settings, settings);
}

export function versionsByName(versions: readonly { list: string; version: number }[]): Dict<number> {
  return Object.fromEntries(versions.map(({ list, version }) => [list, version]));
}
