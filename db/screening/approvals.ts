import { sql, type Db } from '../database.ts';

/** The condition of the index on the searches that are not approved. */
const UNAPPROVED = `tenant_id = :tenantId and wanted and stale and approval is distinct from 'Approved'`;

/** For each provider, approves the searches that have not been counted yet if they are few, and holds them if not. */
export async function countNewSearches(db: Db, tenantId: string, most: number): Promise<number> {
  const rows = await sql<{ approval: string }>(
    db,
    `update screening_monitors m set approval = case when counted.total > :most then 'Held' else 'Approved' end
     from (select id, count(*) over (partition by provider_id) as total from screening_monitors
           where ${UNAPPROVED} and approval is null) counted
     where m.id = counted.id and m.approval is null returning m.approval`,
    { tenantId, most },
  );
  return rows.filter(({ approval }) => approval === 'Held').length;
}

export async function countHeldSearches(
  db: Db,
  tenantId: string,
): Promise<{ providerId: string; searches: number }[]> {
  return sql<{ providerId: string; searches: number }>(
    db,
    `select provider_id, count(*) as searches from screening_monitors where ${UNAPPROVED} and approval = 'Held' group by 1 order by 1`,
    { tenantId },
  );
}

/** Returns how many there were. */
export async function approveHeldSearches(db: Db, tenantId: string, providerId: string): Promise<number> {
  const rows = await sql(
    db,
    `update screening_monitors set approval = 'Approved' where ${UNAPPROVED} and approval = 'Held' and provider_id = :providerId returning 1`,
    { tenantId, providerId },
  );
  return rows.length;
}
