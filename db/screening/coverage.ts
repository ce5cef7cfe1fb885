import type { AccessScope } from '../../domain/access/caller.ts';
import type { Slice } from '../../domain/overview.ts';
import type { UncoveredReason } from '../../domain/screening/coverage.ts';
import { requireRow, sql, type Db } from '../database.ts';

export interface Uncovered {
  entityId: string;
  reason: UncoveredReason;
  providerId: string | null;
  detail: string;
}

export interface Coverage {
  required: number;
  covered: number;
  reasons: { reason: UncoveredReason; count: number }[];
  uncovered: Uncovered[];
}

/** Of the parties that the caller may see. `reason` narrows only the page of the uncovered. */
export async function findCoverage(
  db: Db,
  { tenantId, layers }: AccessScope,
  { from, size, reason }: Slice & { reason?: UncoveredReason },
): Promise<Coverage> {
  const [row] = await sql<Coverage>(
    db,
    `with seen as materialized (
       select * from screening_coverage(:tenantId) c
       where :geographic::text[] is null or (
         select jsonb_exists_any(access_layers -> 'geographic', :geographic) and jsonb_exists_any(access_layers -> 'businessRelated', :business)
         from entities where id = c.entity_id))
     select (select count(*) from seen) as required, (select count(*) from seen where reason is null) as covered,
            array(select jsonb_build_object('reason', reason, 'count', count(*)) from seen where reason is not null group by reason order by reason) as reasons,
            array(select jsonb_build_object('entityId', entity_id, 'reason', reason, 'providerId', provider_id, 'detail', detail) from seen
                  where reason = coalesce(:reason, reason) order by reason, entity_id offset :from limit :size) as uncovered`,
    {
      tenantId,
      geographic: layers?.geographic ?? null,
      business: layers?.businessRelated ?? null,
      reason: reason ?? null,
      from,
      size,
    },
  );
  return requireRow(row);
}
