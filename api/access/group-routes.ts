import { kinds } from '../../domain/configuration/kinds.ts';
import { Id, List, Shape } from '../../domain/shapes/schema.ts';
import { deleteGroup, getGroup, setGroups, setMember, type Group } from '../../services/access/index.ts';
import { route, type Route } from '../http/route.ts';
import { UserIds } from './shapes.ts';

export const command = { permission: 'SecurityConfigurationEdit', status: 202 } as const;
export const query = { method: 'get', permission: 'SecurityConfigurationAccess', status: 200 } as const;
export const params = Shape({ id: Id });

/** The routes that teams and access layers have in common. */
export function groupRoutes(group: Group, segment: string): Route[] {
  const path = `/authorizationcommand/api/${segment}`;
  const { noun } = kinds[group];
  const member = { ...command, path: `${path}/:id/user/:userId`, params: Shape({ id: Id, userId: Id }) };
  const list = `${group}s` as const;
  return [
    route({
      ...command,
      method: 'delete',
      path: `${path}/:id`,
      summary: `Delete the ${noun}`,
      params,
      handle: (ctx, { params }) => deleteGroup(ctx, group, params.id),
    }),
    route({
      ...member,
      method: 'put',
      summary: `Add a user to the ${noun}`,
      handle: (ctx, { params: { id, userId } }) => setMember(ctx, group, { groupId: id, userId }, true),
    }),
    route({
      ...member,
      method: 'delete',
      summary: `Remove a user from the ${noun}`,
      handle: (ctx, { params: { id, userId } }) => setMember(ctx, group, { groupId: id, userId }, false),
    }),
    route({
      ...command,
      method: 'put',
      path: `${path}/users/:userId/batch`,
      summary: `Replace the ${noun}s of a user`,
      params: Shape({ userId: Id }),
      body: Shape({ [list]: List(Id) }),
      handle: (ctx, { params, body }) => setGroups(ctx, group, params.userId, body[list] ?? []),
    }),
    route({
      ...query,
      path: `/authorizationquery/api/${segment}/:id/users`,
      summary: `List the users of the ${noun}`,
      params,
      response: UserIds,
      handle: async (ctx, { params }) => (await getGroup(ctx, group, params.id)).users,
    }),
  ];
}
