import { limits } from '../../domain/limits.ts';
import { listFormats } from '../../domain/lists/list.ts';
import { presets } from '../../domain/lists/presets.ts';
import {
  described,
  Flag,
  Instant,
  Integer,
  List,
  Name,
  named,
  OneOf,
  Shape,
  Text,
} from '../../domain/shapes/schema.ts';
import {
  deleteList,
  importList,
  refreshNow,
  removeSource,
  setSource,
  showList,
  showLists,
  showVersions,
} from '../../services/lists/index.ts';
import { FileHints, readHints } from '../files/hints.ts';
import { receiveFiles } from '../files/receive.ts';
import { route } from '../http/route.ts';
import { listSearchRoute } from './search.ts';

const LISTS = '/api/v1/screening/lists';
const params = Shape({ name: Name });
const Category = described(
  Name,
  'The category for entries that have none. If it is left out, the list keeps its category. A new list uses Sanctions.',
);
const Hours = Integer(1, 24 * 31);

const version = {
  version: Integer(1),
  format: OneOf(listFormats),
  files: List(Shape({ name: Text(), size: Integer(0), sha256: Text() })),
  entries: Integer(0),
  added: Integer(0),
  changed: Integer(0),
  removed: Integer(0),
  importedAt: Instant,
};

const Urls = List(Text(limits.url), limits.listFiles);
const Source = Shape(
  { urls: Urls },
  {
    everyHours: described(Hours, 'If it is left out, the list keeps its interval. A new list uses 6.'),
    category: Category,
  },
);

const Watchlist = named(
  'Watchlist',
  Shape(
    { name: Name },
    {
      category: described(
        Name,
        'The category for entries that have none. If it is null, they are Sanctions.',
      ),
      everyHours: described(Hours, 'The hours between downloads, whenever the list has a source.'),
      inForce: Shape({ ...version, ageSeconds: Integer(0) }),
      checkedAt: described(
        Instant,
        'When the current version was imported, or last confirmed by an unchanged file.',
      ),
      refusal: described(
        Shape({ at: Instant, message: Text(), ageSeconds: Integer(0) }),
        'Why the latest file was refused or did not arrive. A good one clears it.',
      ),
      source: Source,
      refreshDueAt: Instant,
    },
  ),
);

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
    response: List(Shape({ name: Name, title: Text(), urls: Urls, terms: Text() })),
    handle: () => Promise.resolve(presets),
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
