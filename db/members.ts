import { sql, type Db } from './database.ts';
import type { Row } from './types/rows.ts';

/** The kinds of configuration that people are members of. */
export type Group = 'team' | 'accessLayer';

export interface Member {
  groupId: string;
  userId: string;
}

function filterOf(
  group: Group,
  tenantId: string,
  { groupId, userId }: Partial<Member>,
): Partial<Row<'teamMembers'> & Row<'accessLayerMembers'>> {
  const ofGroup = group === 'team' ? { teamId: groupId } : { accessLayerId: groupId };
  return { tenantId, ...(groupId && ofGroup), ...(userId && { userId }) };
}

export async function listMembers(
  db: Db,
  group: Group,
  tenantId: string,
  filter: Partial<Member> = {},
): Promise<Member[]> {
  return db(`${group}Members`)
    .where(filterOf(group, tenantId, filter))
    .orderBy(['userId', `${group}Id`])
    .select(`${group}Id as groupId`, 'userId');
}

export async function insertMember(
  db: Db,
  group: Group,
  tenantId: string,
  { groupId, userId }: Member,
): Promise<void> {
  if (group === 'team') await db('teamMembers').insert({ tenantId, teamId: groupId, userId });
  else await db('accessLayerMembers').insert({ tenantId, accessLayerId: groupId, userId });
}

export async function deleteMember(db: Db, group: Group, tenantId: string, member: Member): Promise<void> {
  await db(`${group}Members`)
    .where(filterOf(group, tenantId, member))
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
