import { Type } from '@sinclair/typebox';
import { mapValues } from '../../domain/collections.ts';
import { limits } from '../../domain/limits.ts';
import {
  described,
  Dictionary,
  Integer,
  List,
  named,
  NotServed,
  resolveSchema,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import type { Context } from '../../services/context.ts';
import { findDuplicates } from '../../services/search/index.ts';
import { EntityShown, EntityType, presentEntity } from '../entities/shapes.ts';
import { Pager } from '../http/pager.ts';
import type { Presentable } from '../http/present.ts';
import { route } from '../http/route.ts';
import { PATH, PATH_V2, query, readPage, readSearchProperties, Sought } from './requests.ts';

const Match = Shape({ score: Integer(0, 100), matchedOn: List(Text()) });
const entityShape = resolveSchema(EntityShown);
const Duplicate = named(
  'DuplicateEntity',
  Type.Unsafe<Static<typeof EntityShown> & { match?: Static<typeof Match> }>({
    ...entityShape,
    properties: { ...entityShape.properties, match: Match },
  }),
);

const Duplicates = List(Duplicate, limits.page);
const DuplicatesPage = Shape({ items: Duplicates, total: Integer() });

const Search = Shape(
  { properties: Sought },
  {
    type: EntityType,
    pager: Pager,
    excludeRole: described(Text(limits.name), 'Leaves out the entities that have this role.'),
    dataGroupProperties: NotServed(
      'duplicates are not found by the rows of a data group. Use entityadvancedsearch.',
    ),
  },
);
const Searches = Shape({ searchForDuplicatesDict: Dictionary(Search, limits.searchesAtOnce) });

type Found = Presentable<Static<typeof DuplicatesPage>>;

async function search(
  ctx: Context,
  { type, properties, pager, excludeRole }: Static<typeof Search>,
): Promise<Found> {
  const sought = { type, properties: readSearchProperties(properties), excludeRole };
  const { items, total } = await findDuplicates(ctx, sought, readPage(pager, 20));
  return { items: items.map(({ entity, match }) => ({ ...presentEntity(entity), match })), total };
}

async function searchAll(ctx: Context, sent: Static<typeof Searches>): Promise<Record<string, Found>> {
  const found: [string, Found][] = [];
  for (const [key, each] of Object.entries(sent.searchForDuplicatesDict))
    found.push([key, await search(ctx, each)]);
  return Object.fromEntries(found);
}

export const duplicateRoutes = [
  route({
    ...query,
    path: `${PATH}/searchforduplicates`,
    summary: 'Search for duplicates of an entity',
    body: Search,
    response: Duplicates,
    handle: async (ctx, { body }) => (await search(ctx, body)).items,
  }),
  route({
    ...query,
    dialect: 'fenx',
    oneVersion: true,
    path: `${PATH_V2}/searchforduplicates`,
    summary: 'Search for duplicates of an entity, with their total',
    body: Search,
    response: DuplicatesPage,
    handle: (ctx, { body }) => search(ctx, body),
  }),
  route({
    ...query,
    path: `${PATH}/multisearchforduplicates`,
    summary: 'Search for duplicates of several entities',
    body: Searches,
    response: Dictionary(Duplicates),
    handle: async (ctx, { body }) => mapValues(await searchAll(ctx, body), ({ items }) => items),
  }),
  route({
    ...query,
    oneVersion: true,
    path: `${PATH_V2}/multisearchforduplicates`,
    summary: 'Search for duplicates of several entities, with their totals',
    body: Searches,
    response: Dictionary(DuplicatesPage),
    handle: (ctx, { body }) => searchAll(ctx, body),
  }),
];
