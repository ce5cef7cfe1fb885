import { Type } from '@sinclair/typebox';
import type { Concealed } from '../../domain/access/conceal.ts';
import { mapValues } from '../../domain/collections.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { limits } from '../../domain/limits.ts';
import {
  Dictionary,
  Id,
  Integer,
  List,
  named,
  resolveSchema,
  setId,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import {
  getEntities,
  listEntities,
  searchByName,
  searchByProperties,
  searchForDuplicates,
  type Page,
} from '../../services/search/index.ts';
import { readProperties, type PropertiesSent } from '../entities/properties.ts';
import { EntityShown, EntityType, presentEntity } from '../entities/shapes.ts';
import { Pager, readPager } from '../http/pager.ts';
import { route } from '../http/route.ts';

const PATH = '/entitydataquery/api/entity';
const Entities = List(EntityShown, limits.page);
const Attributes = List(Text(limits.datakey));

/** Properties as they are saved, or bare text in place of a Single one. */
const Sought = Dictionary(
  Type.Unsafe<string | Static<typeof PropertiesSent>[string]>({
    ...resolveSchema({ $ref: 'Property' }),
    type: ['object', 'string'],
    maxLength: limits.value,
  }),
);

function readSearchProperties(properties: Static<typeof Sought> = {}): Properties {
  return readProperties(mapValues(properties, (each) => (typeof each === 'string' ? { value: each } : each)));
}

const Match = Shape({ score: Integer(0, 100), matchedOn: List(Text()) });
const entityShape = resolveSchema(EntityShown);
const Duplicate = named(
  'DuplicateEntity',
  Type.Unsafe<Static<typeof EntityShown> & { match?: Static<typeof Match> }>({
    ...entityShape,
    properties: { ...entityShape.properties, match: Match },
  }),
);

const sortSpellings = new Map([
  ['id', 'id'],
  ['created', 'created'],
  ['name', 'name'],
  ['legalentityname', 'name'],
  ['type', 'type'],
  ['risklevel', 'riskLevel'],
]);

function readPage(pager: Static<typeof Pager> | undefined, usualSize?: number): Page {
  const { sortBy, ...page } = readPager(pager, usualSize);
  return { ...page, sortBy: sortBy && (sortSpellings.get(sortBy.toLowerCase()) ?? sortBy) };
}

/** With no attributes, every property. */
function presentAll(
  entities: Concealed<Entity>[],
  attributes: string[] = [],
): ReturnType<typeof presentEntity>[] {
  const wanted = new Set(attributes);
  return entities.map((entity) => {
    const properties = mapValues(entity.properties, (value, datakey) =>
      wanted.size === 0 || wanted.has(datakey) ? value : undefined,
    );
    return presentEntity({ ...entity, properties });
  });
}

const query = { method: 'post', permission: 'EntityDataAccessAndSearch', status: 200 } as const;

export const searchRoutes = [
  route({
    ...query,
    path: `${PATH}/searchbyname`,
    summary: 'Search entities by name',
    body: Shape({ name: Text(limits.note) }, { pager: Pager }),
    response: Entities,
    handle: async (ctx, { body }) => presentAll(await searchByName(ctx, body.name, readPage(body.pager, 20))),
  }),
  route({
    ...query,
    path: `${PATH}/entityadvancedsearch`,
    summary: 'Search entities by their properties',
    body: Shape(
      {},
      {
        type: EntityType,
        riskCategory: Text(limits.name),
        alternateId: Text(limits.name),
        properties: Sought,
        pager: Pager,
      },
    ),
    response: Shape({ items: Entities, totalItems: Integer() }),
    async handle(ctx, { body: { pager, properties, ...traits } }) {
      const sought = { ...traits, properties: readSearchProperties(properties) };
      const { items, total } = await searchByProperties(ctx, sought, readPage(pager));
      return { items: presentAll(items), totalItems: total };
    },
  }),
  route({
    ...query,
    path: `${PATH}/searchforduplicates`,
    summary: 'Search for duplicates of an entity',
    body: Shape({ properties: Sought }, { type: EntityType, pager: Pager }),
    response: List(Duplicate, limits.page),
    async handle(ctx, { body: { type, properties, pager } }) {
      const found = await searchForDuplicates(
        ctx,
        { type, properties: readSearchProperties(properties) },
        readPage(pager, 20),
      );
      return found.map(({ entity, match }) => ({ ...presentEntity(entity), match }));
    },
  }),
  route({
    ...query,
    path: `${PATH}/getentitieslist`,
    summary: 'Get entities by their ids',
    body: Shape({ ids: List(Id, limits.page) }, { attributes: Attributes }),
    response: Entities,
    handle: async (ctx, { body }) => presentAll(await getEntities(ctx, body.ids), body.attributes),
  }),
  route({
    ...query,
    path: `${PATH}/getentitiespagedlist`,
    summary: 'List entities',
    body: Shape({}, { pager: Pager, searchAfter: Id, attributes: Attributes }),
    response: Entities,
    async handle(ctx, { body: { pager, searchAfter, attributes } }) {
      const after = setId(searchAfter);
      return presentAll(await listEntities(ctx, readPage(pager), after), attributes);
    },
  }),
];
