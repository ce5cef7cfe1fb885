import { mapValues } from '../../domain/collections.ts';
import { limits } from '../../domain/limits.ts';
import { Id, List, Shape } from '../../domain/shapes/schema.ts';
import {
  showDraft,
  showDrafts,
  showClientProducts,
  showProduct,
  showProducts,
  showProposedChanges,
} from '../../services/products/index.ts';
import { presentProperties, PropertiesShown } from '../entities/properties.ts';
import { presentProposedChanges, ProposedChanges } from '../entities/shapes.ts';
import { route, type Route } from '../http/route.ts';
import { DatakeySent } from '../policy/field.ts';
import {
  dateMembers,
  LifeCycle,
  presentDates,
  presentProduct,
  presentProductDraft,
  ProductDraftShown,
  ProductShown,
} from './shapes.ts';

const kind = 'product';
const QUERY = '/productquery/api/product';
const reading = { method: 'get', permission: 'ProductAccessAndSearch', status: 200 } as const;

/** The open drafts and, under `/all`, the closed ones too. */
function draftLists(of: 'journey' | 'product'): Route[] {
  const name = `${of}Id` as const;
  return [false, true].map((all) =>
    route({
      ...reading,
      path: `${QUERY}/draft/${of}/:${name}${all ? '/all' : ''}`,
      summary: `List ${all ? 'all' : 'the open'} product drafts of a ${of}`,
      params: Shape({ [name]: Id }),
      response: List(ProductDraftShown),
      handle: async (ctx, { params }) =>
        (await showDrafts(ctx, kind, { ...params, status: all ? undefined : 'InProgress' })).map(
          presentProductDraft,
        ),
    }),
  );
}

function dataSource(
  path: string,
  summary: string,
  params: { entityId: typeof Id; journeyId?: typeof Id },
): Route {
  const Related = Shape(
    { productId: Id, lifecycleStatus: LifeCycle, properties: PropertiesShown },
    dateMembers,
  );
  return route({
    ...reading,
    path: QUERY + path,
    summary,
    params: Shape(params as { entityId: typeof Id }),
    response: Shape({ dataSources: Shape({ relatedProducts: Shape({ products: List(Related) }) }) }),
    async handle(ctx, { params }) {
      const products = (await showClientProducts(ctx, kind, params))
        .filter(({ product, draft }) => !(draft?.offboarded ?? product.offboardedAt !== null))
        .map(({ product, draft = product }) => ({
          ...presentDates(product),
          productId: product.id,
          lifecycleStatus: draft.lifeCycle,
          properties: presentProperties(draft.properties),
        }));
      return { dataSources: { relatedProducts: { products } } };
    },
  });
}

export const productQueryRoutes = [
  route({
    ...reading,
    path: `${QUERY}/:productId`,
    summary: 'Get a product',
    params: Shape({ productId: Id }),
    response: ProductShown,
    handle: async (ctx, { params }) => presentProduct(await showProduct(ctx, kind, params.productId)),
  }),
  route({
    ...reading,
    method: 'post',
    path: `${QUERY}/getProductsList`,
    summary: 'Get several products',
    body: Shape({ ids: List(Id) }, { attributes: List(DatakeySent) }),
    response: List(ProductShown),
    handle: async (ctx, { body: { ids, attributes = [] } }) =>
      (await showProducts(ctx, kind, { ids })).map(presentProduct).map((shown) => ({
        ...shown,
        properties: mapValues(shown.properties, (value, datakey) =>
          attributes.length === 0 || attributes.includes(datakey) ? value : undefined,
        ),
      })),
  }),
  route({
    ...reading,
    path: '/api/v1/entities/:entityId/products',
    summary: "List a client's verified products",
    params: Shape({ entityId: Id }),
    response: List(ProductShown, limits.products),
    handle: async (ctx, { params }) =>
      (await showProducts(ctx, kind, { ...params, verifiedOr: null })).map(presentProduct),
  }),
  dataSource('/:entityId/dataSources', "Get a client's products as a data source", { entityId: Id }),
  dataSource('/:entityId/:journeyId', "Get a client's products in a journey as a data source", {
    entityId: Id,
    journeyId: Id,
  }),
  route({
    ...reading,
    path: `${QUERY}/draft/:productDraftId`,
    summary: 'Get a product draft',
    params: Shape({ productDraftId: Id }),
    response: ProductDraftShown,
    handle: async (ctx, { params }) =>
      presentProductDraft(await showDraft(ctx, { kind, draftId: params.productDraftId })),
  }),
  route({
    ...reading,
    path: `${QUERY}/draft/:productId/:productDraftId`,
    summary: 'Get a product draft by its product',
    params: Shape({ productId: Id, productDraftId: Id }),
    response: ProductDraftShown,
    handle: async (ctx, { params: { productId, productDraftId } }) =>
      presentProductDraft(await showDraft(ctx, { kind, productId, draftId: productDraftId })),
  }),
  route({
    ...reading,
    method: 'post',
    path: `${QUERY}/draft/list`,
    summary: 'Get several product drafts',
    body: Shape({ ids: List(Id) }),
    response: List(ProductDraftShown),
    handle: async (ctx, { body }) =>
      (await showDrafts(ctx, kind, { ids: body.ids })).map(presentProductDraft),
  }),
  ...draftLists('journey'),
  ...draftLists('product'),
  route({
    ...reading,
    path: `${QUERY}/draft/proposedChanges/:productDraftId`,
    summary: 'List what verifying a product draft would change',
    params: Shape({ productDraftId: Id }),
    response: Shape({ productId: Id, changes: ProposedChanges }),
    async handle(ctx, { params }) {
      const { productId, changes } = await showProposedChanges(ctx, { kind, draftId: params.productDraftId });
      return { productId, changes: presentProposedChanges(changes) };
    },
  }),
];
