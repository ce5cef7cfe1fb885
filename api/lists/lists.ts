import { limits } from '../../domain/limits.ts';
import { presets } from '../../domain/lists/presets.ts';
import { described, Flag, Integer, List, Name, OneOf, Shape, Text } from '../../domain/shapes/schema.ts';
import {
  deleteList,
  importList,
  refreshNow,
  removeSource,
  setRestricts,
  setSource,
  setStaleAge,
  showList,
  showLists,
  showProblems,
  showVersions,
  subscribe,
  subscriptionOutcomes,
} from '../../services/lists/index.ts';
import { FileHints, readHints } from '../files/hints.ts';
import { receiveFiles } from '../files/receive.ts';
import { route } from '../http/route.ts';
import { listSearchRoute } from './search.ts';
import {
  Category,
  Preview,
  Problems,
  Restricts,
  Source,
  StaleHours,
  Urls,
  version,
  Watchlist,
} from './shapes.ts';

const LISTS = '/api/v1/screening/lists';
const params = Shape({ name: Name });

const reading = { method: 'get', permission: 'ScreeningConfigurationAccess', status: 200 } as const;
const changing = { permission: 'ScreeningConfigurationEdit', params, status: 202 } as const;

export const listRoutes = [
  listSearchRoute,
  route({
    ...reading,
    path: LISTS,
    summary: 'List the watchlists',
    response: List(Watchlist, limits.page),
    handle: (ctx) => showLists(ctx),
  }),
  route({
    ...reading,
    path: `${LISTS}/:name`,
    summary: 'Get a watchlist',
    params,
    response: Watchlist,
    handle: (ctx, { params }) => showList(ctx, params.name),
  }),
  route({
    ...reading,
    path: `${LISTS}/:name/versions`,
    summary: 'List the versions of a watchlist',
    params,
    query: Shape(
      {},
      {
        limit: described(Integer(1, limits.page), 'By default, 100.'),
        before: described(Integer(1), 'A version number.'),
      },
    ),
    response: List(Shape(version), limits.page),
    handle: (ctx, { params, query }) => showVersions(ctx, params.name, query),
  }),
  route({
    ...reading,
    path: '/api/v1/screening/list-presets',
    summary: 'List the watchlist presets',
    response: List(
      Shape({
        name: Name,
        title: Text(),
        urls: Urls,
        terms: Text(),
        usual: described(Flag, 'Part of the set that most firms screen against.'),
      }),
    ),
    handle: () => Promise.resolve(presets),
  }),
  route({
    method: 'post',
    path: '/api/v1/screening/list-subscriptions',
    summary: 'Subscribe to watchlist presets',
    permission: 'ScreeningConfigurationEdit',
    body: Shape({ presets: described(List(Name), 'The names of the presets.') }),
    status: 202,
    response: List(Shape({ preset: Name, list: Name, outcome: OneOf(subscriptionOutcomes) })),
    handle: (ctx, { body }) => subscribe(ctx, body.presets),
  }),
  route({
    method: 'get',
    path: '/api/v1/screening/list-problems',
    summary: 'List the problems of the watchlists',
    permission: 'ScreeningAccess',
    status: 200,
    response: Problems,
    handle: (ctx) => showProblems(ctx),
  }),
  route({
    ...changing,
    method: 'put',
    path: `${LISTS}/:name/stale-age`,
    summary: 'Set the age at which a watchlist is stale',
    body: Shape(
      {},
      {
        hours: described(
          StaleHours,
          'If it is left out: twice the hours between downloads, or a week for a list with no source.',
        ),
      },
    ),
    response: Watchlist,
    handle: (ctx, { params, body }) => setStaleAge(ctx, params.name, body.hours),
  }),
  route({
    ...changing,
    method: 'put',
    path: `${LISTS}/:name/restricts`,
    summary: 'Set whether the matches of a watchlist restrict',
    body: Shape({ restricts: Restricts }),
    response: Watchlist,
    handle: (ctx, { params, body }) => setRestricts(ctx, params.name, body.restricts),
  }),
  route({
    ...changing,
    method: 'put',
    path: `${LISTS}/:name/source`,
    summary: 'Set the source of a watchlist',
    body: Source,
    response: Watchlist,
    handle: (ctx, { params, body }) => setSource(ctx, params.name, body),
  }),
  route({
    ...changing,
    method: 'delete',
    path: `${LISTS}/:name/source`,
    summary: 'Remove the source of a watchlist',
    handle: (ctx, { params }) => removeSource(ctx, params.name),
  }),
  route({
    ...changing,
    method: 'post',
    path: `${LISTS}/:name/refresh`,
    summary: 'Refresh a watchlist',
    handle: (ctx, { params }) => refreshNow(ctx, params.name),
  }),
  route({
    ...changing,
    method: 'delete',
    path: `${LISTS}/:name`,
    summary: 'Delete a watchlist',
    handle: (ctx, { params }) => deleteList(ctx, params.name),
  }),
  route({
    method: 'post',
    path: `${LISTS}/:name`,
    summary: 'Import a watchlist',
    ...changing,
    query: Shape(
      {},
      {
        force: described(Flag, 'Imports the file even if it has far fewer entries than the current version.'),
        category: Category,
        ...FileHints.properties,
      },
    ),
    upload: true,
    streamed: true,
    form: true,
    response: Shape({
      list: Name,
      ...version,
      unchanged: described(Flag, 'The entries are those of the version in force, so no new one was made.'),
      preview: Preview,
    }),
    async handle(ctx, { params, query: { force, category, ...given }, stream, warn }) {
      const hints = readHints(given);
      const imported = await importList(ctx, params.name, () => receiveFiles(stream), {
        force,
        category,
        hints,
      });
      warn(imported.warnings);
      return imported;
    },
  }),
];
