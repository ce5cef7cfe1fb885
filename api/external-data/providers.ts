import { macInputs } from '../../domain/adapter-keys.ts';
import { limits } from '../../domain/limits.ts';
import {
  Amount,
  described,
  Flag,
  Id,
  Integer,
  List,
  Name,
  named,
  NotServed,
  OneOf,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import { saveExternalProvider } from '../../services/external-data/index.ts';
import { getRegistered, listRegistered, unregister } from '../../services/providers/index.ts';
import { route, type Route } from '../http/route.ts';

const COMMAND = '/externaldatacommand/api';
const QUERY = '/externaldataquery/api';
const CUSTOM = `${COMMAND}/providersconfiguration/customProvider`;
const configuring = { method: 'put', permission: 'ExternalDataConfigurationEdit', status: 202 } as const;
const reading = { method: 'get', permission: 'ExternalDataAccess', status: 200 } as const;

const Url = { ...Text(limits.url), pattern: '\\S' };
const Short = Text(limits.name);
const options = { macInput: OneOf(macInputs), timeoutSeconds: { ...Amount, minimum: 0.1, maximum: 86_400 } };
const Sent = Shape(
  { name: Name, url: Url },
  {
    ...options,
    encryptionKey: Short,
    authenticationKey: Short,
    ongoingMonitoringEnabled: NotServed('a provider is asked only for a search or an import.'),
    documentSupportEnabled: NotServed('no documents are fetched from a provider.'),
    skipPolicyValidation: NotServed('imported values are always checked against policy.'),
  },
);
const Shown = named(
  'ExternalDataProvider',
  Shape({ id: Name, name: Name, url: Url, enabled: Flag, version: Integer(), ...options }),
);
const Configuration = named(
  'ExternalDataConfiguration',
  Shape({
    id: described(Id, "The tenant's id."),
    externalDataProviders: List(
      Shape(
        {
          id: Name,
          name: Name,
          active: Flag,
          status: OneOf(['Not verified']),
          providerConfiguration: described(List(Shape({})), 'Always empty.'),
          adapterConfiguration: Shape({ url: Url }),
        },
        { errorDetails: described(Shape({}), 'Always null.') },
      ),
    ),
  }),
);
const one = Shape({ providerId: Name });

function presentProvider({
  id,
  version,
  content,
}: Awaited<ReturnType<typeof getRegistered<'externalData'>>>): Static<typeof Shown> {
  return { ...content, id, version };
}

function providerAt(path: string, summary: string): Route {
  return route({
    ...reading,
    path: `${QUERY}/providersconfiguration/${path}/:providerId`,
    summary,
    params: one,
    response: Shown,
    handle: async (ctx, { params }) =>
      presentProvider(await getRegistered(ctx, 'externalData', params.providerId)),
  });
}

/** The older form of the list. Anteroom tests no provider in advance, and has no settings to show beside the address. */
function configurationAt(path: string, summary: string): Route {
  return route({
    ...reading,
    path: QUERY + path,
    summary,
    response: Configuration,
    handle: async (ctx) => ({
      id: ctx.caller.tenantId,
      externalDataProviders: (await listRegistered(ctx, 'externalData')).map(({ id, content }) => ({
        id,
        name: content.name,
        active: content.enabled,
        status: 'Not verified' as const,
        providerConfiguration: [],
        adapterConfiguration: { url: content.url },
      })),
    }),
  });
}

export const externalProviderRoutes = [
  route({
    ...configuring,
    method: 'post',
    path: CUSTOM,
    summary: 'Add an external data adapter',
    body: Sent,
    response: Shape({ id: Name }),
    handle: async (ctx, { body }) => ({ id: await saveExternalProvider(ctx, undefined, body) }),
  }),
  route({
    ...configuring,
    path: `${CUSTOM}/:providerId`,
    summary: 'Change an external data provider',
    params: one,
    body: Sent,
    handle: (ctx, { params, body }) => saveExternalProvider(ctx, params.providerId, body),
  }),
  route({
    ...configuring,
    method: 'delete',
    path: `${CUSTOM}/:providerId`,
    summary: 'Delete an external data adapter',
    params: one,
    handle: (ctx, { params }) => unregister(ctx, 'externalData', params.providerId),
  }),
  route({
    ...configuring,
    path: `${COMMAND}/providersconfiguration/provider/:providerId/status`,
    summary: 'Enable or disable an external data provider',
    params: one,
    body: Flag,
    handle: (ctx, { params, body }) => saveExternalProvider(ctx, params.providerId, { enabled: body }),
  }),
  route({
    ...reading,
    path: `${QUERY}/providersconfiguration`,
    summary: 'List the external data providers',
    response: Shape({ providersConfiguration: List(Shown) }),
    handle: async (ctx) => ({
      providersConfiguration: (await listRegistered(ctx, 'externalData')).map(presentProvider),
    }),
  }),
  providerAt('provider', 'Get an external data provider'),
  providerAt('customProvider', 'Get an external data adapter'),
  configurationAt('/configuration', 'Get the external data configuration'),
  configurationAt('/configuration/simplified', 'Get the simplified external data configuration'),
];
