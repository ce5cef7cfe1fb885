import { labelOf } from '../../domain/access/user.ts';
import {
  Flag,
  Id,
  Integer,
  List,
  Name,
  named,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import { getGroup, listAccounts, listGroups, ownProfile } from '../../services/access/index.ts';
import type { Context } from '../../services/context.ts';
import { route } from '../http/route.ts';
import {
  EVERYONE,
  LayerReference,
  presentLayer,
  presentProfile,
  presentTeam,
  ProfileShown,
  UserIds,
} from './shapes.ts';

const PATH = '/authorizationquery/api/reference-data';
const query = { method: 'get', permission: 'SignedIn', status: 200 } as const;

const Users = List(named('UserReference', Shape({ id: Id, label: Text() })), EVERYONE);
const Team = named('TeamReference', Shape({ id: Id, name: Name, users: UserIds }));
const Teams = List(Team);
const Layers = List(LayerReference);

/** A record that names no layer always gets the default ones. No setting changes that, so there is one version. */
const accessLayersConfiguration = { populateDefaultAccessLayers: true, version: 0 };

async function users(ctx: Context): Promise<Static<typeof Users>> {
  return (await listAccounts(ctx)).map((user) => ({ id: user.id, label: labelOf(user) }));
}

async function teams(ctx: Context): Promise<Static<typeof Teams>> {
  return (await listGroups(ctx, 'team')).map((team) => presentTeam(team, 'anteroom'));
}

async function layers(ctx: Context): Promise<Static<typeof Layers>> {
  return (await listGroups(ctx, 'accessLayer')).map(presentLayer);
}

/** The names that a screen needs in order to show ids and to offer choices. */
export const referenceDataRoutes = [
  route({
    ...query,
    path: PATH,
    summary: 'Get the names of users, teams and access layers',
    response: Shape({
      users: Users,
      teams: Teams,
      accessLayers: Layers,
      accessLayersConfiguration: Shape({ populateDefaultAccessLayers: Flag }),
    }),
    handle: async (ctx) => ({
      users: await users(ctx),
      teams: await teams(ctx),
      accessLayers: await layers(ctx),
      accessLayersConfiguration,
    }),
  }),
  route({ ...query, path: `${PATH}/users`, summary: 'List user names', response: Users, handle: users }),
  route({ ...query, path: `${PATH}/teams`, summary: 'List team names', response: Teams, handle: teams }),
  route({
    ...query,
    path: `${PATH}/access-layers`,
    summary: 'List access layer names',
    response: Layers,
    handle: layers,
  }),
  route({
    ...query,
    path: `${PATH}/team/:teamId`,
    summary: 'Get the name and users of a team',
    params: Shape({ teamId: Id }),
    response: Team,
    handle: async (ctx, { params }) => presentTeam(await getGroup(ctx, 'team', params.teamId), 'anteroom'),
  }),
  route({
    ...query,
    path: '/authorizationquery/api/access-layer/configuration',
    summary: 'Get the settings of access layers',
    response: Shape({ populateDefaultAccessLayers: Flag, version: Integer() }),
    handle: async () => accessLayersConfiguration,
  }),
  route({
    ...query,
    path: '/authorizationquery/api/user/authorization-profile',
    summary: 'Get your own authorization profile',
    response: ProfileShown,
    handle: async (ctx, { dialect }) => presentProfile(await ownProfile(ctx), dialect),
  }),
];
