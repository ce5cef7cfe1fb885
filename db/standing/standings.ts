import type { AccessScope } from '../../domain/access/caller.ts';
import type { GapKind, Standing } from '../../domain/standing/gap.ts';
import { visible } from '../access-scope.ts';
import { sql, type Db } from '../database.ts';
import type { Query } from '../types/query.ts';
import type { Row } from '../types/rows.ts';

export type StoredStanding = Omit<Row<'standings'>, 'tenantId'>;

export async function findStandings(db: Db, ids: readonly string[]): Promise<StoredStanding[]> {
  return sql<StoredStanding>(
    db,
    `select s.entity_id, s.standing, s.restricted, s.kinds, s.gaps, s.since, s.next_change_at, s.unfollowed
     from unnest(:ids::uuid[]) given (id), lateral (select * from standings where entity_id = given.id offset 0) s`,
    { ids },
  );
}

export async function saveStandings(
  db: Db,
  tenantId: string,
  rows: readonly StoredStanding[],
): Promise<void> {
  if (rows.length === 0) return;
  await sql(
    db,
    `insert into standings
     select "entityId", :tenantId, standing, restricted, kinds, gaps, since, "nextChangeAt", unfollowed
     from jsonb_to_recordset(:rows) as g ("entityId" uuid, standing text, restricted boolean, kinds text[], gaps jsonb,
       since timestamptz, "nextChangeAt" timestamptz, unfollowed uuid[])
     on conflict (entity_id) do update set standing = excluded.standing, restricted = excluded.restricted, kinds = excluded.kinds,
       gaps = excluded.gaps, since = excluded.since, next_change_at = excluded.next_change_at, unfollowed = excluded.unfollowed`,
    { tenantId, rows: JSON.stringify(rows) },
  );
}

export async function deleteStandings(db: Db, ids: readonly string[]): Promise<void> {
  if (ids.length > 0) await db('standings').whereIn('entityId', ids).delete();
}

export async function findUnfollowed(db: Db, tenantId: string, limit: number): Promise<string[]> {
  const rows = await db('standings')
    .where({ tenantId })
    .whereRaw(`unfollowed <> '{}'`)
    .limit(limit)
    .select('entityId');
  return rows.map(({ entityId }) => entityId);
}

/** The standings, as `st`, of the clients that the reader may see. */
export function visibleStandings(db: Db, scope: AccessScope): Query<'standings as st'> {
  const query = db('standings as st').where('st.tenantId', scope.tenantId);
  if (scope.layers === null) return query;
  return query.whereExists(
    db('entities as e').where('e.id', db.ref('st.entityId')).where(visible('e', scope)),
  );
}

/** How many clients have each standing with each set of kinds. There are few such sets. */
export async function countStandings(
  db: Db,
  scope: AccessScope,
): Promise<{ standing: Standing; kinds: GapKind[]; count: number }[]> {
  return visibleStandings(db, scope)
    .groupBy('standing', 'kinds')
    .select('standing', 'kinds', db.raw<{ count: number }>('count(*) as count'));
}
