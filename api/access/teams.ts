import { defined } from '../../domain/shapes/prune.ts';
import { described, Integer, List, Name, Note, Shape } from '../../domain/shapes/schema.ts';
import { cloneTeam, getGroup, listGroups } from '../../services/access/index.ts';
import { changeAndPublish, createAndPublish } from '../../services/configuration/index.ts';
import { route, type Request } from '../http/route.ts';
import { command, groupRoutes, params, query } from './group-routes.ts';
import { presentTeam, TeamShown } from './shapes.ts';
import { readPermissions } from './team-permissions.ts';
import type { Permission } from '../../domain/access/permissions.ts';

const COMMAND = '/authorizationcommand/api/team';
const QUERY = '/authorizationquery/api/team';
const members = {
  description: Note,
  scopes: described(List(Name), "Permissions, by Anteroom's names or Fenergo's."),
};

function permissionsOf(scopes: string[] | undefined, warn: Request['warn']): Permission[] | undefined {
  if (!scopes) return undefined;
  const { permissions, warnings } = readPermissions(scopes);
  warn(warnings);
  return permissions;
}

export const teamRoutes = [
  route({
    ...command,
    method: 'post',
    path: COMMAND,
    summary: 'Create a team',
    body: Shape({ name: Name }, members),
    response: TeamShown,
    handle: async (ctx, { body: { scopes, ...team }, dialect, warn }) =>
      presentTeam(
        await createAndPublish(ctx, 'team', { ...team, permissions: permissionsOf(scopes, warn) }),
        dialect,
      ),
  }),
  route({
    ...command,
    method: 'put',
    path: `${COMMAND}/:id`,
    summary: 'Change a team',
    params,
    body: Shape({}, { name: Name, ...members, version: Integer(-1) }),
    async handle(ctx, { params: { id }, body: { scopes, version, ...rest }, warn }) {
      const changes = defined({ ...rest, permissions: permissionsOf(scopes, warn) });
      await changeAndPublish(ctx, 'team', { id, version }, (team) => ({ ...team, ...changes }));
    },
  }),
  route({
    ...command,
    method: 'post',
    path: `${COMMAND}/:id/clone`,
    summary: 'Clone a team',
    params,
    body: Shape({ name: Name }),
    response: TeamShown,
    handle: async (ctx, { params, body, dialect }) =>
      presentTeam(await cloneTeam(ctx, params.id, body.name), dialect),
  }),
  route({
    ...query,
    path: QUERY,
    summary: 'List the teams',
    response: List(TeamShown),
    handle: async (ctx, { dialect }) =>
      (await listGroups(ctx, 'team')).map((team) => presentTeam(team, dialect)),
  }),
  route({
    ...query,
    path: `${QUERY}/:id`,
    summary: 'Get a team',
    params,
    response: TeamShown,
    handle: async (ctx, { params, dialect }) => presentTeam(await getGroup(ctx, 'team', params.id), dialect),
  }),
  ...groupRoutes('team', 'team'),
];
