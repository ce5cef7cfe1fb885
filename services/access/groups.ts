import { listMembers, teamHasOpenTasks, type Group } from '../../db/members.ts';
import type { AccessLayer } from '../../domain/access/access-layer.ts';
import type { Team } from '../../domain/access/team.ts';
import { groupBy } from '../../domain/collections.ts';
import type { Contents } from '../../domain/configuration/kinds.ts';
import type { Version } from '../../domain/configuration/version.ts';
import { invalid } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import {
  changeAndPublish,
  configure,
  createAndPublish,
  deleteConfiguration,
  getActive,
  listActive,
} from '../configuration/index.ts';
import type { Context } from '../context.ts';
import { requireGroupInReach, setMember } from './members.ts';

/** A team or an access layer, with the ids of its users. */
export type WithUsers<G extends Group> = Version<Contents[G]> & { users: string[] };

export async function getGroup<G extends Group>(ctx: Context, group: G, id: string): Promise<WithUsers<G>> {
  const version = await getActive(ctx, group, id);
  const members = await listMembers(ctx.db, group, ctx.caller.tenantId, { groupId: id });
  return { ...version, users: members.map(({ userId }) => userId) };
}

export async function listGroups<G extends Group>(ctx: Context, group: G): Promise<WithUsers<G>[]> {
  const members = groupBy(await listMembers(ctx.db, group, ctx.caller.tenantId), ({ groupId }) => groupId);
  return (await listActive(ctx, group)).map((version) => ({
    ...version,
    users: members.get(version.configurationId)?.map(({ userId }) => userId) ?? [],
  }));
}

/** The copy has the permissions, and none of the members. */
export async function cloneTeam(ctx: Context, id: string, name: string): Promise<Version<Team>> {
  return createAndPublish(ctx, 'team', { ...(await getActive(ctx, 'team', id)).content, name });
}

export async function createLayer(
  ctx: Context,
  layer: AccessLayer,
  users: readonly string[] = [],
): Promise<WithUsers<'accessLayer'>> {
  return configure(ctx, async (change) => {
    const { configurationId: groupId } = await createAndPublish(change, 'accessLayer', layer);
    for (const userId of users) await setMember(change, 'accessLayer', { groupId, userId }, true);
    return getGroup(change, 'accessLayer', groupId);
  });
}

export async function changeLayer(
  ctx: Context,
  ref: { id: string; version?: number },
  changes: Partial<Omit<AccessLayer, 'name'>>,
): Promise<void> {
  await changeAndPublish(ctx, 'accessLayer', ref, (layer) => {
    if ((changes.type ?? layer.type) === layer.type) return { ...layer, ...changes };
    const cause = 'cannot change, since its users would then see other records. Create another layer.';
    throw invalid('type', 'CANNOT_CHANGE', cause, changes.type);
  });
}

export async function deleteGroup(ctx: Context, group: Group, groupId: string): Promise<void> {
  await configure(ctx, async (change) => {
    const name = await requireGroupInReach(change, group, groupId);
    if (group === 'team' && (await teamHasOpenTasks(change.db, change.caller.tenantId, groupId))) {
      const cause = `the team ${quote(name)} has tasks in open journeys. Finish or reassign them first.`;
      throw invalid('id', 'HAS_OPEN_TASKS', cause, groupId);
    }
    for (const userId of (await getGroup(change, group, groupId)).users)
      await setMember(change, group, { groupId, userId }, false);
    await deleteConfiguration(change, group, groupId);
  });
}
