import { Found, Outcome, SearchResult, type ExternalRequest } from '../../domain/external-data/request.ts';
import { jobStatuses } from '../../domain/jobs/job.ts';
import { limits } from '../../domain/limits.ts';
import { invalid } from '../../domain/refusal.ts';
import {
  described,
  Dictionary,
  Flag,
  Id,
  List,
  Name,
  NotServed,
  OneOf,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import type { Context } from '../../services/context.ts';
import {
  getRequest,
  receiveExternalData,
  startImport,
  startSearch,
} from '../../services/external-data/index.ts';
import type { Presentable } from '../http/present.ts';
import { openRoute, route, type Route } from '../http/route.ts';
import { externalProviderRoutes } from './providers.ts';

const COMMAND = '/externaldatacommand/api';
const QUERY = '/externaldataquery/api';
const working = {
  method: 'post',
  permission: 'ExternalDataEdit',
  status: 202,
  response: Shape({ id: Id }),
} as const;
const reading = { method: 'get', permission: 'ExternalDataAccess', status: 200 } as const;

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
  providerIds: List(Name),
  searchResponses: described(
    List(Shape({ providerId: Name, status: Status, results: List(Found, limits.lookupValues) })),
    'The same results, by provider.',
  ),
});
const importMembers = { id: Id, journeyId: Id, providerId: Name };
const importOutcome = { externalId: Text(), error: Text(limits.value), ...Outcome.properties };
const Import = Shape({ ...importMembers, status: Status }, importOutcome);

/** An import is saved as soon as its data arrives, so Fen-X's `DataReceived` never shows. */
const fenxStatuses = { InProgress: 'InProgress', Completed: 'DataSaved', Failed: 'Failed' } as const;
const FenxImport = Shape({ ...importMembers, status: OneOf(Object.values(fenxStatuses)) }, importOutcome);

const OfJourney = Shape({}, { fromInternalProviders: described(Flag, 'Refused if true.') });

function refuseInternal({ fromInternalProviders }: Static<typeof OfJourney>): void {
  if (fromInternalProviders)
    throw invalid(
      'fromInternalProviders',
      'NOT_SERVED',
      'is not served by Anteroom: no provider is internal.',
    );
}

function presentSearch(parts: [ExternalRequest, ...ExternalRequest[]]): Presentable<Static<typeof Search>> {
  const status =
    (['InProgress', 'Failed'] as const).find((each) => parts.some((part) => part.status === each)) ??
    'Completed';
  const searchResponses = parts.map(({ result, ...part }) => ({
    ...part,
    results: result && 'results' in result ? result.results : [],
  }));
  const results = searchResponses.flatMap((each) =>
    each.results.map((found) => ({ ...found, providerId: each.providerId })),
  );
  const providers = parts.map(({ result, ...part }) => ({
    ...part,
    total: result && 'results' in result ? (result.total ?? result.results.length) : null,
  }));
  const providerIds = parts.map(({ providerId }) => providerId);
  return { ...parts[0], status, providers, results, providerIds, searchResponses };
}

function importQueries(dialect?: 'fenx'): Route[] {
  const common = { ...reading, dialect, response: dialect ? FenxImport : Import };
  const show = async (
    ctx: Context,
    filter: { id?: string; journeyId?: string },
  ): Promise<Presentable<Static<typeof Import | typeof FenxImport>>> => {
    const [request] = await getRequest(ctx, { ...filter, type: 'Get' });
    const shown = { ...request, ...request.data, ...request.result };
    return dialect ? { ...shown, status: fenxStatuses[request.status] } : shown;
  };
  return [
    route({
      ...common,
      path: `${QUERY}/import/:id`,
      summary: 'Get an external data import',
      params: Shape({ id: Id }),
      handle: (ctx, { params }) => show(ctx, params),
    }),
    route({
      ...common,
      path: `${QUERY}/import/journey/:journeyId/latestImport`,
      summary: "Get a journey's latest external data import",
      params: Shape({ journeyId: Id }),
      query: OfJourney,
      handle(ctx, { params, query }) {
        refuseInternal(query);
        return show(ctx, params);
      },
    }),
  ];
}

export const externalDataRoutes = [
  ...externalProviderRoutes,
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
    body: Shape(
      { journeyId: Id, providerId: Name, externalId: Name },
      { additionalRequestData: NotServed('a provider gets only the externalId.') },
    ),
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
    query: OfJourney,
    response: Search,
    async handle(ctx, { params, query }) {
      refuseInternal(query);
      return presentSearch(await getRequest(ctx, { ...params, type: 'Search' }));
    },
  }),
  ...importQueries(),
  ...importQueries('fenx'),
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
