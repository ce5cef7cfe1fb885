import { macInputs } from '../../domain/adapter-keys.ts';
import { Found, Outcome, SearchResult, type ExternalRequest } from '../../domain/external-data/request.ts';
import { jobStatuses } from '../../domain/jobs/job.ts';
import { limits } from '../../domain/limits.ts';
import {
  Amount,
  described,
  Dictionary,
  Flag,
  Id,
  Integer,
  List,
  Name,
  named,
  OneOf,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import {
  getRequest,
  receiveExternalData,
  saveExternalProvider,
  startImport,
  startSearch,
} from '../../services/external-data/index.ts';
import { getRegistered, listRegistered, unregister } from '../../services/providers/index.ts';
import type { Presentable } from '../http/present.ts';
import { openRoute, route, type Route } from '../http/route.ts';

const COMMAND = '/externaldatacommand/api';
const QUERY = '/externaldataquery/api';
const CUSTOM = `${COMMAND}/providersconfiguration/customProvider`;
const configuring = { method: 'put', permission: 'ExternalDataConfigurationEdit', status: 202 } as const;
const working = {
  method: 'post',
  permission: 'ExternalDataEdit',
  status: 202,
  response: Shape({ id: Id }),
} as const;
const reading = { method: 'get', permission: 'ExternalDataAccess', status: 200 } as const;

const Url = { ...Text(limits.url), pattern: '\\S' };
const Short = Text(limits.name);
const options = { macInput: OneOf(macInputs), timeoutSeconds: { ...Amount, minimum: 0.1, maximum: 86_400 } };
const Sent = Shape({ name: Name, url: Url }, { ...options, encryptionKey: Short, authenticationKey: Short });
const Shown = named(
  'ExternalDataProvider',
  Shape({ id: Name, name: Name, url: Url, enabled: Flag, version: Integer(), ...options }),
);
const one = Shape({ providerId: Name });
const Status = OneOf(jobStatuses);

const Search = Shape({
  id: Id,
  journeyId: Id,
  status: described(Status, 'Failed if any provider did.'),
  providers: List(
    Shape(
      { providerId: Name, status: Status },
      { error: Text(limits.value), total: SearchResult.properties.total },
    ),
  ),
  results: List(Shape({ ...Found.properties, providerId: Name }), limits.lookupValues),
});
const Import = Shape(
  { id: Id, journeyId: Id, providerId: Name, status: Status },
  { externalId: Text(), error: Text(limits.value), ...Outcome.properties },
);

function presentSearch(parts: [ExternalRequest, ...ExternalRequest[]]): Presentable<Static<typeof Search>> {
  const status =
    (['InProgress', 'Failed'] as const).find((each) => parts.some((part) => part.status === each)) ??
    'Completed';
  const results = parts.flatMap(({ result, providerId }) =>
    result && 'results' in result ? result.results.map((found) => ({ ...found, providerId })) : [],
  );
  const providers = parts.map(({ result, ...part }) => ({
    ...part,
    total: result && 'results' in result ? (result.total ?? result.results.length) : null,
  }));
  return { ...parts[0], status, providers, results };
}

function presentImport([request]: [ExternalRequest, ...ExternalRequest[]]): Presentable<
  Static<typeof Import>
> {
  return { ...request, ...request.data, ...request.result };
}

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

export const externalDataRoutes = [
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
  route({
    ...working,
    path: `${COMMAND}/search`,
    summary: 'Search for external data',
    body: Shape(
      { journeyId: Id },
      {
        searchCriteria: described(
          Dictionary(Text(limits.lookupValue), 100),
          "By datakey. By default, the draft's name, country and numbers.",
        ),
      },
    ),
    handle: async (ctx, { body }) => ({
      id: await startSearch(ctx, body.journeyId, body.searchCriteria ?? {}),
    }),
  }),
  route({
    ...working,
    path: `${COMMAND}/import`,
    summary: 'Import a company and its hierarchy into a journey',
    body: Shape({ journeyId: Id, providerId: Name, externalId: Name }),
    handle: async (ctx, { body }) => ({
      id: await startImport(ctx, body.journeyId, body.providerId, body.externalId),
    }),
  }),
  route({
    ...reading,
    path: `${QUERY}/search/:id`,
    summary: 'Get an external data search',
    params: Shape({ id: Id }),
    response: Search,
    handle: async (ctx, { params }) => presentSearch(await getRequest(ctx, { ...params, type: 'Search' })),
  }),
  route({
    ...reading,
    path: `${QUERY}/search/journey/:journeyId`,
    summary: "Get a journey's latest external data search",
    params: Shape({ journeyId: Id }),
    response: Search,
    handle: async (ctx, { params }) => presentSearch(await getRequest(ctx, { ...params, type: 'Search' })),
  }),
  route({
    ...reading,
    path: `${QUERY}/import/:id`,
    summary: 'Get an external data import',
    params: Shape({ id: Id }),
    response: Import,
    handle: async (ctx, { params }) => presentImport(await getRequest(ctx, { ...params, type: 'Get' })),
  }),
  route({
    ...reading,
    path: `${QUERY}/import/journey/:journeyId/latestImport`,
    summary: "Get a journey's latest external data import",
    params: Shape({ journeyId: Id }),
    response: Import,
    handle: async (ctx, { params }) => presentImport(await getRequest(ctx, { ...params, type: 'Get' })),
  }),
  openRoute({
    method: 'post',
    path: '/externaldatareceptor/receptor/callback',
    summary: 'Receive the callback of an external data adapter',
    operationId: 'takeCallbackOfExternalDataAdapter',
    callback: true,
    status: 202,
    handle: (platform, { delivery }) => receiveExternalData(platform, delivery),
  }),
];
