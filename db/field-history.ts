import type { PolicyKind } from '../domain/policy/policy.ts';
import { sql, type Db } from './database.ts';
import type { Row } from './types/rows.ts';

/**
 * Every version of a policy of one kind or a data group that has taken effect, deleted ones too, the newest first.
 * None, if not one of them has ever named access layers.
 */
export async function listFieldHistory(
  db: Db,
  tenantId: string,
  policyKind: PolicyKind = 'policy',
): Promise<{ id: string; kind: string }[]> {
  return sql<Row<'configurationVersions', 'id' | 'kind'>>(
    db,
    `with history as (
       select id, kind, number, content, greatest(published_at, effective_from) as since
       from configuration_versions
       where tenant_id = :tenantId and kind in (:policyKind, 'dataGroup') and published_at is not null
         and (effective_from is null or effective_from <= :now))
     select id, kind from history
     where exists (select from history where content::text like '%"accessLayers"%')
     order by since desc, number desc`,
    { tenantId, policyKind, now: new Date().toISOString() },
  );
}
