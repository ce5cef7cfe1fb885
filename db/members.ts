import { sql, type Db } from './database.ts';

/** The kinds of configuration that people are members of. */
export type Group = 'team' | 'accessLayer';

export interface Member {
  groupId: string;
  userId: string;
}

function rowOf(group: Group, tenantId: string, { groupId, userId }: Partial<Member>): Record<string, string> {
  return { tenantId, ...(groupId && { [`${group}Id`]: groupId }), ...(userId && { userId }) };
}

export async function listMembers(
  db: Db,
  group: Group,
  tenantId: string,
  filter: Partial<Member> = {},
): Promise<Member[]> {
  return db(`${group}Members`)
    .where(rowOf(group, tenantId, filter))
    .orderBy(['userId', `${group}Id`])
    .select<Member[]>(`${group}Id as groupId`, 'userId');
}

export async function insertMember(db: Db, group: Group, tenantId: string, member: Member): Promise<void> {
  await db(`${group}Members`).insert(rowOf(group, tenantId, member));
}

export async function deleteMember(db: Db, group: Group, tenantId: string, member: Member): Promise<void> {
  await db(`${group}Members`)
    .where(rowOf(group, tenantId, member))
    .delete();
}

/** In any layer, and counting the tasks that have yet to start. */
export async function teamHasOpenTasks(db: Db, tenantId: string, teamId: string): Promise<boolean> {
  const rows = await sql(
    db,
    `select from journey_steps s join journeys j on j.id = s.journey_id
     where s.team_id = :teamId and s.ended_at is null and j.tenant_id = :tenantId and j.ended_at is null
     limit 1`,
    { tenantId, teamId },
  );
  return rows.length > 0;
}
