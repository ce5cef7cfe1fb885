import { allScopes } from '../../domain/access/permissions.ts';
import { Id, Instant, List, Name, OneOf, Shape, Text } from '../../domain/shapes/schema.ts';
import { createClient, listClients, revokeClient } from '../../services/access/index.ts';
import { AccessLayers } from '../entities/shapes.ts';
import { route } from '../http/route.ts';
import { dialects } from '../../domain/access/client.ts';

export const clientRoutes = [
  route({
    method: 'post',
    path: '/api/v1/clients',
    summary: 'Create an API client',
    operationId: 'createMachineClient',
    permission: 'SecurityConfigurationEdit',
    body: Shape(
      { name: Name, scopes: List(OneOf(allScopes)) },
      { accessLayers: AccessLayers, dialect: OneOf(dialects) },
    ),
    status: 202,
    response: Shape({ clientId: Id, clientSecret: Text() }),
    handle: (ctx, { body }) => createClient(ctx, body),
  }),
  route({
    method: 'get',
    path: '/api/v1/clients',
    summary: 'List the API clients',
    operationId: 'listMachineClients',
    permission: 'SecurityConfigurationAccess',
    status: 200,
    response: List(
      Shape(
        { clientId: Id, name: Name, scopes: List(Text()), created: Instant },
        { accessLayers: AccessLayers },
      ),
    ),
    handle: async (ctx) =>
      (await listClients(ctx)).map((client) => ({
        ...client,
        clientId: client.id,
        created: client.createdAt,
      })),
  }),
  route({
    method: 'delete',
    path: '/api/v1/clients/:clientId',
    summary: 'Revoke an API client',
    operationId: 'revokeMachineClient',
    permission: 'SecurityConfigurationEdit',
    params: Shape({ clientId: Id }),
    status: 202,
    handle: (ctx, { params }) => revokeClient(ctx, params.clientId),
  }),
];
