import { macInputs } from '../../domain/adapter-keys.ts';
import { isDict, mapValues } from '../../domain/collections.ts';
import { limits } from '../../domain/limits.ts';
import {
  providerKinds,
  SecondaryIdentifiers,
  Settings,
  SettingsSchema,
  type ConfigurationSet,
} from '../../domain/screening/provider.ts';
import {
  Amount,
  Anything,
  described,
  Flag,
  Id,
  Instant,
  List,
  Name,
  named,
  Note,
  NotServed,
  OneOf,
  setId,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import { deleteProvider, editProvider } from '../../services/change-requests/index.ts';
import {
  addConfigurationSet,
  addProvider,
  changeConfigurationSet,
  changeProvider,
  changeScreeningSettings,
  dismissProviderWarnings,
  getScreeningSettings,
  testProvider,
  viewProvider,
  viewProviders,
  type ProviderChange,
  type ProviderView,
} from '../../services/screening/index.ts';
import { Reason } from '../change-requests/change-requests.ts';
import type { Presentable } from '../http/present.ts';
import { route, type Route } from '../http/route.ts';

const COMMAND = '/screeningcommand/api/v2/configuration';
const QUERY = '/screeningquery/api/v3/configuration';
const editing = { permission: 'ScreeningConfigurationEdit', status: 202 } as const;
const reading = { method: 'get', permission: 'ScreeningConfigurationAccess', status: 200 } as const;

const Key = Shape({}, { key: Text(limits.name) });
const connection = {
  url: Text(limits.url),
  authenticationActive: Flag,
  macInput: described(OneOf(macInputs), 'What the MAC is taken over.'),
  timeoutSeconds: described(
    { ...Amount, minimum: 0.1, maximum: 86_400 },
    'How long an adapter may stay silent.',
  ),
};
const ongoing = {
  active: Flag,
  sameMinuteRule: described(
    Flag,
    'For World-Check One: count only the hits that changed in the same minute as their case. By default, every hit that changed since the last poll counts.',
  ),
};
const InSets = NotServed("give the provider's settings in a configuration set.");
const setMembers = { name: Text(limits.name), description: Note, additionalSettings: Settings };
const NewSet = Shape({}, setMembers);
const members = {
  name: Name,
  active: Flag,
  adapterConfiguration: Shape(
    {},
    {
      ...connection,
      ongoingScreeningConfiguration: Shape({}, { ...ongoing, ongoingScreeningProperties: InSets }),
      authenticationKey: Key,
      encryptionKey: Key,
      credentialProperties: Settings,
    },
  ),
  secondaryIdentifiers: SecondaryIdentifiers,
  additionalSettingsSchema: SettingsSchema,
  listSettings: InSets,
  providerConfiguration: NotServed('give credentials in `adapterConfiguration.credentialProperties`.'),
  supportingDocumentConfiguration: NotServed('matches have no documents of their own.'),
};
const Changes = Shape({}, { ...members, defaultConfigurationSetId: Id, reason: Reason });

export const ConfigurationSetShown = named('ScreeningConfigurationSet', Shape({ id: Id }, setMembers));
const TestShown = Shape(
  { status: OneOf(['Pending', 'Passed', 'Failed']), at: Instant },
  { message: Text(limits.value) },
);
const ProviderShown = named(
  'ScreeningProvider',
  Shape(
    {
      id: Name,
      name: Name,
      kind: OneOf(providerKinds),
      isOutOfTheBox: described(Flag, 'It is no custom adapter.'),
      active: Flag,
      adapterConfiguration: Shape({}, { ...connection, ongoingScreeningConfiguration: Shape({}, ongoing) }),
      additionalSettingsSchema: SettingsSchema,
      configurationSets: List(ConfigurationSetShown),
      warnings: described(
        List(Shape({ member: Text(), message: Text(), firstSeenAt: Instant, lastSeenAt: Instant })),
        "The members of the adapter's hits that Anteroom does not know, and has dropped.",
      ),
    },
    { secondaryIdentifiers: Anything, defaultConfigurationSetId: Id, lastTest: TestShown },
  ),
);

function readProvider({
  adapterConfiguration = {},
  additionalSettingsSchema,
  name,
  active,
  secondaryIdentifiers,
  defaultConfigurationSetId,
}: Static<typeof Changes>): ProviderChange {
  const {
    ongoingScreeningConfiguration,
    authenticationKey,
    encryptionKey,
    credentialProperties = [],
    ...rest
  } = adapterConfiguration;
  const secrets = {
    ...Object.fromEntries(credentialProperties.map(({ fieldId, value }) => [fieldId, value])),
    authenticationKey: authenticationKey?.key,
    encryptionKey: encryptionKey?.key,
  };
  return {
    ...rest,
    name,
    active,
    secondaryIdentifiers,
    defaultConfigurationSetId: setId(defaultConfigurationSetId),
    ongoing: ongoingScreeningConfiguration?.active,
    sameMinuteRule: ongoingScreeningConfiguration?.sameMinuteRule,
    settingsSchema: additionalSettingsSchema?.length ? additionalSettingsSchema : undefined,
    secrets: mapValues(secrets, (value) => value || undefined),
  };
}

function readSet({
  name,
  description,
  additionalSettings = [],
}: Static<typeof NewSet>): Omit<ConfigurationSet, 'id'> {
  return { name: name || 'Default', description, additionalSettings };
}

function presentProvider({
  content,
  lastTest,
  warnings,
}: ProviderView): Presentable<Static<typeof ProviderShown>> {
  return {
    ...content,
    isOutOfTheBox: content.kind !== 'Adapter',
    lastTest,
    warnings,
    additionalSettingsSchema: content.settingsSchema,
    adapterConfiguration: {
      ...content,
      ongoingScreeningConfiguration: { active: content.ongoing, sameMinuteRule: content.sameMinuteRule },
    },
  };
}

const one = Shape({ providerId: Name });
const oneSet = Shape({ providerId: Name, configurationSetId: Id });
const SETS = `${COMMAND}/provider/:providerId/configuration-set`;

function change(method: 'patch' | 'put', summary: string): Route {
  return route({
    ...editing,
    method,
    path: `${COMMAND}/provider/:providerId`,
    summary,
    params: one,
    body: Changes,
    response: Name,
    async handle(ctx, { params, body, dialect, warn }) {
      const { secondaryIdentifiers, ...others } = readProvider(body);
      const identifiers =
        dialect === 'fenx' ? { identifierChanges: secondaryIdentifiers } : { secondaryIdentifiers };
      warn(await editProvider(ctx, params.providerId, { ...others, ...identifiers }, body.reason));
      return params.providerId;
    },
  });
}

function configurationRoute(path: string, summary: string): Route {
  return route({
    ...reading,
    path,
    summary,
    response: Shape({ id: Id, tenant: Id, commentsMandatory: Flag, providers: List(ProviderShown) }),
    handle: async (ctx) => ({
      ...(await getScreeningSettings(ctx)),
      tenant: ctx.caller.tenantId,
      providers: (await viewProviders(ctx)).map(presentProvider),
    }),
  });
}

const creating = { ...editing, method: 'post', response: Shape({ configurationId: Id }) } as const;
const testing = {
  ...editing,
  method: 'post',
  path: `${COMMAND}/provider/:providerId/test`,
  summary: 'Test a screening provider',
  params: one,
  query: Shape({}, { configurationSetId: Id }),
} as const;

async function configurationId(
  ctx: Parameters<typeof getScreeningSettings>[0],
): Promise<{ configurationId: string }> {
  return { configurationId: (await getScreeningSettings(ctx)).id };
}

export const screeningConfigurationRoutes = [
  route({
    ...creating,
    path: '/screeningcommand/api/configuration',
    oneVersion: true,
    claims: (data) => isDict(data) && 'providers' in data,
    summary: 'Get the id of the screening configuration, by the oldest request',
    body: Shape({}, { providers: NotServed('add each provider with a request of its own.') }),
    handle: configurationId,
  }),
  route({
    ...creating,
    path: COMMAND,
    summary: 'Get the id of the screening configuration, which always exists',
    handle: configurationId,
  }),
  route({
    ...editing,
    method: 'patch',
    path: COMMAND,
    summary: 'Change the screening configuration',
    body: Shape({}, { commentsMandatory: Flag }),
    handle: (ctx, { body }) => changeScreeningSettings(ctx, body.commentsMandatory),
  }),
  route({
    ...editing,
    method: 'post',
    path: `${COMMAND}/provider`,
    summary: 'Add a screening provider',
    body: Shape({ id: Name }, { ...members, kind: OneOf(providerKinds), defaultConfigurationSet: NewSet }),
    response: Shape({ id: Name }),
    handle: async (ctx, { body }) => ({
      id: await addProvider(
        ctx,
        body.id,
        body.kind ?? 'Adapter',
        readProvider(body),
        body.defaultConfigurationSet && readSet(body.defaultConfigurationSet),
      ),
    }),
  }),
  change('patch', 'Change a screening provider'),
  change('put', 'Change a screening provider, by the older method'),
  route({
    ...editing,
    method: 'delete',
    path: `${COMMAND}/provider/:providerId`,
    summary: 'Delete a screening provider',
    params: one,
    query: Shape({}, { reason: { ...Reason, maxLength: limits.name } }),
    async handle(ctx, { params, query, warn }) {
      warn(await deleteProvider(ctx, params.providerId, query.reason));
    },
  }),
  route({
    ...editing,
    method: 'put',
    path: `${COMMAND}/provider/:providerId/settings-schema`,
    summary: "Define the settings that are available in a screening provider's configuration sets",
    operationId: 'sayWhichSettingsScreeningProvidersConfigurationSetsHave',
    params: one,
    body: Shape({ additionalSettingsSchema: SettingsSchema }),
    handle: (ctx, { params, body }) =>
      changeProvider(ctx, params.providerId, () => ({ settingsSchema: body.additionalSettingsSchema })),
  }),
  route({
    ...editing,
    method: 'post',
    path: SETS,
    summary: 'Add a configuration set to a screening provider',
    params: one,
    body: NewSet,
    response: Shape({ id: Id, configurationSetId: Id }),
    async handle(ctx, { params, body }) {
      const id = await addConfigurationSet(ctx, params.providerId, readSet(body));
      return { id, configurationSetId: id };
    },
  }),
  route({
    ...editing,
    method: 'patch',
    path: `${SETS}/:configurationSetId`,
    summary: 'Change a configuration set',
    params: oneSet,
    body: NewSet,
    handle: (ctx, { params, body }) =>
      changeConfigurationSet(ctx, params.providerId, params.configurationSetId, body),
  }),
  route({
    ...editing,
    method: 'delete',
    path: `${SETS}/:configurationSetId`,
    summary: 'Delete a configuration set',
    params: oneSet,
    handle: (ctx, { params }) => changeConfigurationSet(ctx, params.providerId, params.configurationSetId),
  }),
  route({
    ...testing,
    dialect: 'fenx',
    response: TestShown.properties.status,
    handle: async (ctx, { params, query }) =>
      (await testProvider(ctx, params.providerId, query.configurationSetId)).status,
  }),
  route({
    ...testing,
    response: TestShown,
    handle: (ctx, { params, query }) => testProvider(ctx, params.providerId, query.configurationSetId),
  }),
  route({
    ...editing,
    method: 'delete',
    path: '/api/v1/screening/providers/:providerId/warnings',
    summary: "Dismiss a screening provider's warnings",
    params: one,
    handle: (ctx, { params }) => dismissProviderWarnings(ctx, params.providerId),
  }),
  configurationRoute(QUERY, 'Get the screening configuration'),
  configurationRoute(`${QUERY}/lite`, 'Get the screening configuration, by the other path'),
  route({
    ...reading,
    path: `${QUERY}/provider/:providerId`,
    summary: 'Get a screening provider',
    params: one,
    response: ProviderShown,
    handle: async (ctx, { params }) => presentProvider(await viewProvider(ctx, params.providerId)),
  }),
];
