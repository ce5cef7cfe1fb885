import { permissionNames } from '../../domain/access/team.ts';
import { defined } from '../../domain/shapes/prune.ts';
import { Integer, List, Name, Note, OneOf, Shape } from '../../domain/shapes/schema.ts';
import { cloneTeam, getGroup, listGroups } from '../../services/access/index.ts';
import { changeAndPublish, createAndPublish } from '../../services/configuration/index.ts';
import { route } from '../http/route.ts';
import { command, groupRoutes, params, query } from './group-routes.ts';
import { presentTeam, TeamShown } from './shapes.ts';

const COMMAND = '/authorizationcommand/api/team';
const QUERY = '/authorizationquery/api/team';
const members = { description: Note, scopes: List(OneOf(permissionNames)) };

export const teamRoutes = [
  route({
    ...command,
    method: 'post',
    path: COMMAND,
    summary: 'Create a team',
    body: Shape({ name: Name }, members),
    response: TeamShown,
    handle: async (ctx, { body: { scopes, ...team } }) =>
      presentTeam(await createAndPublish(ctx, 'team', { ...team, permissions: scopes })),
  }),
  route({
    ...command,
    method: 'put',
    path: `${COMMAND}/:id`,
    summary: 'Change a team',
    params,
    body: Shape({}, { name: Name, ...members, version: Integer(-1) }),
    async handle(ctx, { params: { id }, body: { scopes, version, ...rest } }) {
      const changes = defined({ ...rest, permissions: scopes });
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
    handle: async (ctx, { params, body }) => presentTeam(await cloneTeam(ctx, params.id, body.name)),
  }),
  route({
    ...query,
    path: QUERY,
    summary: 'List the teams',
    response: List(TeamShown),
    handle: async (ctx) => (await listGroups(ctx, 'team')).map(presentTeam),
  }),
  route({
    ...query,
    path: `${QUERY}/:id`,
    summary: 'Get a team',
    params,
    response: TeamShown,
    handle: async (ctx, { params }) => presentTeam(await getGroup(ctx, 'team', params.id)),
  }),
  ...groupRoutes('team', 'team'),
];
