import { limits } from '../../domain/limits.ts';
import { Id, Integer, List, Name, Shape, Text } from '../../domain/shapes/schema.ts';
import {
  changeUser,
  createUser,
  deleteUser,
  getAccount,
  listAccounts,
  profileOf,
  setEnabled,
  setPassword,
} from '../../services/access/index.ts';
import { route } from '../http/route.ts';
import { query } from './group-routes.ts';
import { EVERYONE, presentProfile, presentUser, ProfileShown, UserShown } from './shapes.ts';

const USER = '/api/v1/users/:userId';
const QUERY = '/authorizationquery/api/user';
const params = Shape({ userId: Id });
const names = { firstName: Text(limits.name), lastName: Text(limits.name) };
const command = { permission: 'SecurityConfigurationEdit', params, status: 202 } as const;

export const userRoutes = [
  route({
    method: 'post',
    path: '/identitymanagementcommand/api/users',
    summary: 'Create a user',
    permission: 'SecurityConfigurationEdit',
    body: Shape({ email: Name }, names),
    status: 200,
    command: true,
    response: Shape({ userId: Id }),
    handle: async (ctx, { body }) => ({ userId: await createUser(ctx, body) }),
  }),
  route({
    ...command,
    method: 'put',
    path: USER,
    summary: 'Change a user',
    body: Shape({}, { email: Name, ...names, version: Integer(-1) }),
    handle: (ctx, { params, body }) => changeUser(ctx, params.userId, body),
  }),
  route({
    ...command,
    method: 'put',
    path: `${USER}/password`,
    summary: 'Set the password of a user',
    body: Shape({ password: Text() }),
    handle: (ctx, { params, body }) => setPassword(ctx, params.userId, body.password),
  }),
  route({
    ...command,
    method: 'put',
    path: `${USER}/disable`,
    summary: 'Disable a user',
    handle: (ctx, { params }) => setEnabled(ctx, params.userId, false),
  }),
  route({
    ...command,
    method: 'put',
    path: `${USER}/enable`,
    summary: 'Enable a user',
    handle: (ctx, { params }) => setEnabled(ctx, params.userId, true),
  }),
  route({
    ...command,
    method: 'delete',
    path: USER,
    summary: 'Delete a user',
    handle: (ctx, { params }) => deleteUser(ctx, params.userId),
  }),
  route({
    ...query,
    path: QUERY,
    summary: 'List the users',
    response: List(UserShown, EVERYONE),
    handle: async (ctx) => (await listAccounts(ctx)).map(presentUser),
  }),
  route({
    ...query,
    path: `${QUERY}/:userId/profile`,
    summary: 'Get a user',
    params,
    response: UserShown,
    handle: async (ctx, { params }) => presentUser(await getAccount(ctx, params.userId)),
  }),
  route({
    ...query,
    path: `${QUERY}/:userId/authorization-profile`,
    summary: 'Get the authorization profile of a user',
    params,
    response: ProfileShown,
    handle: async (ctx, { params, dialect }) => presentProfile(await profileOf(ctx, params.userId), dialect),
  }),
];
