import { allScopes } from '../../domain/access/permissions.ts';
import { described, Id, Instant, List, Name, OneOf, Shape, Text } from '../../domain/shapes/schema.ts';
import { createClient, listClients, revokeClient } from '../../services/access/index.ts';
import { AccessLayers } from '../entities/shapes.ts';
import { route } from '../http/route.ts';
import { dialects } from '../../domain/access/client.ts';
import { limits } from '../../domain/limits.ts';
import { invalid } from '../../domain/refusal.ts';
import { idleScopes, scopeWarnings, withoutIdleScopes } from './fenx-scopes.ts';

const options = {
  accessLayers: AccessLayers,
  dialect: described(
    OneOf(dialects),
    'How it is answered where Fen-X and Anteroom differ. The default is anteroom.',
  ),
  origins: described(
    List(Name, limits.origins),
    'The web pages that may call with its tokens, such as https://crm.example.com.',
  ),
  audiences: described(
    List(Name, limits.origins),
    "Other audiences of the identity provider's tokens that it may exchange.",
  ),
};

export const clientRoutes = [
  route({
    method: 'post',
    path: '/api/v1/clients',
    summary: 'Create an API client',
    operationId: 'createMachineClient',
    permission: 'SecurityConfigurationEdit',
    body: Shape({ name: Name, scopes: List(OneOf([...allScopes, ...idleScopes])) }, options),
    status: 202,
    response: Shape({ clientId: Id, clientSecret: Text() }),
    handle(ctx, { body, warn }) {
      if (body.scopes.length === 0) throw invalid('scopes', 'REQUIRED', 'a client needs at least one scope.');
      warn(scopeWarnings('scopes', body.scopes));
      return createClient(ctx, { ...body, scopes: withoutIdleScopes(body.scopes) });
    },
  }),
  route({
    method: 'get',
    path: '/api/v1/clients',
    summary: 'List the API clients',
    operationId: 'listMachineClients',
    permission: 'SecurityConfigurationAccess',
    status: 200,
    response: List(Shape({ clientId: Id, name: Name, scopes: List(Text()), created: Instant }, options)),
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
