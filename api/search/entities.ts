import type { Concealed } from '../../domain/access/conceal.ts';
import { mapValues } from '../../domain/collections.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import { limits } from '../../domain/limits.ts';
import { described, Id, Integer, List, NotServed, setId, Shape, Text } from '../../domain/shapes/schema.ts';
import {
  countEntities,
  getEntities,
  listEntities,
  searchByName,
  searchByProperties,
} from '../../services/search/index.ts';
import { EntityShown, EntityType, presentEntity } from '../entities/shapes.ts';
import { Pager } from '../http/pager.ts';
import { route } from '../http/route.ts';
import { PATH, PATH_V2, query, readPage, readSearchProperties, Sought } from './requests.ts';

const Entities = List(EntityShown, limits.page);
const Attributes = List(Text(limits.datakey));
const Listing = Shape({}, { pager: Pager, searchAfter: Id, attributes: Attributes });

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
        filterByLegalEntityIds: described(
          List(Id, limits.page),
          'Unless it is empty, only these are searched.',
        ),
        mustNotProperties: NotServed('a search cannot leave out values. Filter its results.'),
      },
    ),
    response: Shape({ items: Entities, totalItems: Integer() }),
    async handle(
      ctx,
      { body: { pager, properties, type, riskCategory, alternateId, filterByLegalEntityIds: ids } },
    ) {
      const among = ids?.length ? ids : undefined;
      const sought = { type, riskCategory, alternateId, among, properties: readSearchProperties(properties) };
      const { items, total } = await searchByProperties(ctx, sought, readPage(pager));
      return { items: presentAll(items), totalItems: total };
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
    body: Listing,
    response: Entities,
    async handle(ctx, { body: { pager, searchAfter, attributes } }) {
      const after = setId(searchAfter);
      return presentAll(await listEntities(ctx, readPage(pager), after), attributes);
    },
  }),
  route({
    ...query,
    dialect: 'fenx',
    oneVersion: true,
    path: `${PATH_V2}/getentitiespagedlist`,
    summary: 'List entities, with their total',
    body: Listing,
    response: Shape({ items: Entities, total: Integer() }),
    async handle(ctx, { body: { pager, searchAfter, attributes } }) {
      const entities = await listEntities(ctx, readPage(pager), setId(searchAfter));
      return { items: presentAll(entities, attributes), total: await countEntities(ctx) };
    },
  }),
];
