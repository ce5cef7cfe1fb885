import { SIGN_ON_PATH } from '../../domain/access/sign-on.ts';
import { described, Flag, Id, List, Name, named, Shape, Text } from '../../domain/shapes/schema.ts';
import { removeSignOn, saveSignOn, showSignOn } from '../../services/sign-on/index.ts';
import { route } from '../http/route.ts';

const PATH = '/api/v1/sign-on';

const Mapping = named(
  'SignOnMapping',
  Shape(
    { group: described(Name, 'As the provider spells it.') },
    { teams: List(Id), accessLayers: List(Id) },
  ),
);

const required = { issuer: described(Text(1_000), "The provider's issuer URL."), clientId: Name };
const optional = {
  scopes: described(
    List({ ...Name, pattern: '^\\S+$' }, 20),
    'Besides openid. By default, email and profile.',
  ),
  groupsClaim: described(Name, 'By default, groups.'),
  mappings: List(Mapping),
  passwordsOff: described(Flag, 'Nobody of the tenant signs in with a password.'),
};

export const signOnRoutes = [
  route({
    method: 'get',
    path: PATH,
    summary: 'Get the single sign-on settings',
    permission: 'SecurityConfigurationAccess',
    status: 200,
    response: Shape(
      { redirectUri: described(Text(), 'To be registered with the provider.') },
      { settings: named('SignOnSettings', Shape(required, optional)) },
    ),
    handle: async (ctx, { baseUrl }) => ({
      redirectUri: baseUrl + SIGN_ON_PATH,
      settings: await showSignOn(ctx),
    }),
  }),
  route({
    method: 'put',
    path: PATH,
    summary: 'Replace the single sign-on settings',
    permission: 'SecurityAdministrator',
    body: Shape(required, {
      ...optional,
      clientSecret: described(
        Text(1_000),
        'Leave it out to keep the stored secret. A new issuer needs a new one.',
      ),
    }),
    patient: true,
    status: 202,
    handle: (ctx, { body }) => saveSignOn(ctx, body),
  }),
  route({
    method: 'delete',
    path: PATH,
    summary: 'Turn single sign-on off',
    permission: 'SecurityAdministrator',
    status: 202,
    handle: (ctx) => removeSignOn(ctx),
  }),
];
