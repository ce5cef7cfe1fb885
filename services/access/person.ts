import { listMembers, type Group } from '../../db/members.ts';
import { findUser, type StoredUser } from '../../db/users.ts';
import { layersOf } from '../../domain/access/access-layer.ts';
import type { Caller } from '../../domain/access/caller.ts';
import type { Contents } from '../../domain/configuration/kinds.ts';
import type { Version } from '../../domain/configuration/version.ts';
import type { NewEvent } from '../../domain/events.ts';
import { notFound } from '../../domain/refusal.ts';
import { loadCatalog } from '../configuration/index.ts';
import { systemContext, type Context, type Core } from '../context.ts';

export type Groups = { [G in Group]: Version<Contents[G]>[] };

export async function getUser({ db, caller }: Context, id: string, lock = false): Promise<StoredUser> {
  const user = await findUser(db, caller.tenantId, { id }, lock);
  if (!user) throw notFound(`User ${id}`);
  return user;
}

export async function groupsOf(ctx: Context, userId: string): Promise<Groups> {
  const catalog = await loadCatalog(ctx);
  const idsOf = async (group: Group): Promise<string[]> =>
    (await listMembers(ctx.db, group, ctx.caller.tenantId, { userId })).map(({ groupId }) => groupId);
  return {
    team: (await idsOf('team')).flatMap((id) => catalog.team.get(id) ?? []),
    accessLayer: (await idsOf('accessLayer')).flatMap((id) => catalog.accessLayer.get(id) ?? []),
  };
}

/** What a person may do and see at this moment. It is never cached, so a change holds from the next request. */
export async function callerOfUser(core: Core, tenantId: string, userId: string): Promise<Caller> {
  const { team, accessLayer } = await groupsOf(systemContext(core, tenantId), userId);
  return {
    tenantId,
    actor: { kind: 'user', id: userId },
    scopes: [],
    teams: team.map(({ configurationId }) => configurationId),
    permissions: new Set(team.flatMap(({ content }) => content.permissions ?? [])),
    layers: layersOf(accessLayer.map(({ content }) => content)),
  };
}

export function userEvent(action: string, userId: string, more: Partial<NewEvent> = {}): NewEvent {
  return { type: `user:${action}`, resourceType: 'User', resourceId: userId, ...more };
}
