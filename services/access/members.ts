import { deleteMember, insertMember, listMembers, type Group, type Member } from '../../db/members.ts';
import { layersOf } from '../../domain/access/access-layer.ts';
import {
  isSecurityAdministrator,
  requireLayersInReach,
  requirePermissionsInReach,
} from '../../domain/access/reach.ts';
import { unique } from '../../domain/collections.ts';
import { forbidden } from '../../domain/refusal.ts';
import { configure, getActive } from '../configuration/index.ts';
import type { Change, Context } from '../context.ts';
import { getUser, userEvent } from './person.ts';

export type { Group };

const resourceTypes = { team: 'Team', accessLayer: 'AccessLayer' } as const;

/** Gives the group's name. */
export async function requireGroupInReach(change: Change, group: Group, id: string): Promise<string> {
  if (group === 'team') {
    const { content } = await getActive(change, group, id);
    requirePermissionsInReach(change.caller, content.permissions);
    return content.name;
  }
  const { content } = await getActive(change, group, id);
  requireLayersInReach(change.caller, layersOf([content]));
  return content.name;
}

/** Says whether a user is in a team, or holds a layer. Saying what is so already changes nothing. */
export async function setMember(ctx: Context, group: Group, member: Member, wanted: boolean): Promise<void> {
  await configure(ctx, async (change) => {
    const { db, caller } = change;
    const { groupId, userId } = member;
    await getUser(change, userId);
    const name = await requireGroupInReach(change, group, groupId);
    const isMember = (await listMembers(db, group, caller.tenantId, member)).length > 0;
    if (isMember === wanted) return;
    if (wanted && userId === caller.actor.id && !isSecurityAdministrator(caller))
      throw forbidden('Joining a team would give you its tasks, so someone else must add you.');
    await (wanted ? insertMember : deleteMember)(db, group, caller.tenantId, member);

    // Once for each side, so that the trail of either is whole.
    const action = wanted ? 'added' : 'removed';
    const details = { userId, [`${group}Id`]: groupId, name };
    change.record(userEvent(`${group.toLowerCase()}${action}`, userId, { details }));
    change.record({
      type: `${group.toLowerCase()}:user${action}`,
      resourceType: resourceTypes[group],
      resourceId: groupId,
      details,
    });
  });
}

/** Makes these all of a user's teams, or all of their layers. Only what changes must be within reach. */
export async function setGroups(ctx: Context, group: Group, userId: string, ids: string[]): Promise<void> {
  await configure(ctx, async (change) => {
    await getUser(change, userId);
    const members = await listMembers(change.db, group, change.caller.tenantId, { userId });
    const held = members.map(({ groupId }) => groupId);
    for (const groupId of unique([...ids, ...held])) {
      const wanted = ids.includes(groupId);
      if (wanted !== held.includes(groupId)) await setMember(change, group, { groupId, userId }, wanted);
    }
  });
}
