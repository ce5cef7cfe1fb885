import type { UnknownMember } from '../../domain/screening/unknown-members.ts';
import { sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';

export type ProviderWarning = Omit<Row<'screeningProviderWarnings'>, 'tenantId'>;

/** Once the provider has `most` warnings, only those that it has are brought up to date. */
export async function saveWarnings(
  db: Db,
  of: { tenantId: string; providerId: string },
  warnings: readonly UnknownMember[],
  most: number,
): Promise<void> {
  await sql(
    db,
    `with kept as (
       select g.member, g.message from jsonb_to_recordset(:warnings) as g (member text, message text)
       left join screening_provider_warnings w on (w.tenant_id, w.provider_id, w.member) = (:tenantId, :providerId, g.member)
       where exists (select from screening_providers where tenant_id = :tenantId and id = :providerId)
         and (w.member is not null
              or (select count(*) from screening_provider_warnings where tenant_id = :tenantId and provider_id = :providerId) < :most))
     insert into screening_provider_warnings (tenant_id, provider_id, member, message)
     select :tenantId, :providerId, member, message from kept order by member
     on conflict (tenant_id, provider_id, member) do update set last_seen_at = now()`,
    { ...of, warnings: JSON.stringify(warnings), most },
  );
}

export async function findWarnings(db: Db, tenantId: string): Promise<ProviderWarning[]> {
  return db('screeningProviderWarnings').where({ tenantId }).orderBy('member');
}

export async function deleteWarnings(db: Db, tenantId: string, providerId: string): Promise<void> {
  await db('screeningProviderWarnings').where({ tenantId, providerId }).delete();
}
