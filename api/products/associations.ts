import { traitsOf } from '../../domain/products/product.ts';
import { Id, Shape, type Static } from '../../domain/shapes/schema.ts';
import {
  showClientProducts,
  showProduct,
  showProducts,
  type SeenProduct,
} from '../../services/products/index.ts';
import type { Presentable } from '../http/present.ts';
import { route } from '../http/route.ts';
import { Associations } from '../ownership/shapes.ts';

/** The tie to the owner is a part of the product, so it is added, verified and removed with it. */
function presentTies(products: SeenProduct[]): Presentable<Static<typeof Associations>> {
  return products.map(({ associationId, entityId, id, kind, version, journeyId }) => ({
    id: associationId,
    sourceId: entityId,
    targetId: id,
    type: traitsOf(kind).resourceType,
    isVerified: version > 0,
    journeyId,
    properties: {},
  }));
}

const QUERY = '/associationquery/api/association';
const reading = {
  method: 'get',
  permission: 'AssociationAccess',
  status: 200,
  response: Associations,
} as const;
const root = Shape({ entityId: Id });

export const productAssociationRoutes = [
  route({
    ...reading,
    path: `${QUERY}/root/:entityId/product`,
    summary: "List an entity's verified product associations",
    params: root,
    handle: async (ctx, { params }) =>
      presentTies(await showProducts(ctx, 'product', { ...params, verifiedOr: null })),
  }),
  route({
    ...reading,
    path: `${QUERY}/root/:entityId/product/all`,
    summary: "List an entity's product associations, verified or not",
    params: root,
    handle: async (ctx, { params }) => presentTies(await showProducts(ctx, 'product', params)),
  }),
  route({
    ...reading,
    path: `${QUERY}/root/:entityId/journey/:journeyId/product`,
    summary: "List an entity's product associations, including a journey's changes",
    operationId: 'listEntitysProductAssociationsAsJourneyHasThem',
    params: Shape({ entityId: Id, journeyId: Id }),
    handle: async (ctx, { params }) =>
      presentTies((await showClientProducts(ctx, 'product', params)).map(({ product }) => product)),
  }),
  route({
    ...reading,
    path: `${QUERY}/product/:productId`,
    summary: 'List the associations of a product',
    params: Shape({ productId: Id }),
    handle: async (ctx, { params }) => presentTies([await showProduct(ctx, 'product', params.productId)]),
  }),
  route({
    ...reading,
    path: `${QUERY}/product/:productId/journey/:journeyId`,
    summary: "List the associations of a product, including a journey's changes",
    operationId: 'listAssociationsOfProductAsJourneyHasThem',
    params: Shape({ productId: Id, journeyId: Id }),
    async handle(ctx, { params: { productId, journeyId } }) {
      const { entityId } = await showProduct(ctx, 'product', productId);
      const held = await showClientProducts(ctx, 'product', { entityId, journeyId });
      return presentTies(held.map(({ product }) => product).filter(({ id }) => id === productId));
    },
  }),
  route({
    ...reading,
    path: '/associationquery/api/deals/deal/:dealId',
    summary: 'List the associations of a deal',
    params: Shape({ dealId: Id }),
    handle: async (ctx, { params }) => presentTies([await showProduct(ctx, 'deal', params.dealId)]),
  }),
];
