import { completeLayers, layersChanged } from '../../domain/access/layers.ts';
import { limits } from '../../domain/limits.ts';
import { invalid } from '../../domain/refusal.ts';
import {
  described,
  Flag,
  Id,
  Integer,
  NotServed,
  setId,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import type { Context } from '../../services/context.ts';
import { getEntity } from '../../services/entities/index.ts';
import {
  cloneProduct,
  createProduct,
  deleteDraft,
  deleteProduct,
  openDraft,
  resolveConflicts,
  saveDraft,
  showDraft,
  showProduct,
  verifyDraftNow,
  verifyNewProductNow,
  type ProductDraftRef,
} from '../../services/products/index.ts';
import { PropertiesSent, readProperties } from '../entities/properties.ts';
import { AccessLayers } from '../entities/shapes.ts';
import { route } from '../http/route.ts';
import { Short } from '../policy/field.ts';
import {
  LifeCycle,
  presentProduct,
  presentProductDraft,
  ProductDraftShown,
  productMembers,
  readOffboarded,
  readValues,
  valueMembers,
} from './shapes.ts';

const kind = 'product';
const PRODUCT = '/productcommand/api/product/:productId';
const DRAFT = `${PRODUCT}/draft/:productDraftId`;
const editing = { permission: 'ProductEdit', status: 202 } as const;
const verifying = { method: 'put', permission: 'EntityDataVerifyOutsideJourney', status: 202 } as const;
const one = Shape({ productId: Id });
const oneDraft = Shape({ productId: Id, productDraftId: Id });

function refOf(params: { productId: string; productDraftId: string }): ProductDraftRef {
  return { kind, productId: params.productId, draftId: params.productDraftId };
}

const productAccessLayers = described(AccessLayers, "Refused unless they are the owner's.");

/** A product is seen by whoever sees its owner. To drop other layers would show it to people whom they keep out. */
async function requireOwnersLayers(
  ctx: Context,
  entityId: string,
  sent: Static<typeof AccessLayers>,
): Promise<void> {
  const owners = (await getEntity(ctx, entityId)).accessLayers;
  const { geographic, businessRelated } = layersChanged(completeLayers(sent, owners), owners);
  if (geographic.length + businessRelated.length > 0)
    throw invalid(
      'productAccessLayers',
      'NOT_SERVED',
      "differs from the owner's layers. A product has none of its own.",
    );
}

export const productCommandRoutes = [
  route({
    ...editing,
    method: 'post',
    path: '/productcommand/api/product',
    summary: 'Add a product',
    body: Shape(
      { entityId: Id },
      {
        ...valueMembers,
        journeyId: Id,
        alternateId: Short,
        productAccessLayers,
        performHardMandatoryValidation: NotServed(
          "mandatory values are checked when the journey's product task is completed.",
        ),
      },
    ),
    response: Shape(productMembers[0], { ...productMembers[1], productDraftId: Id }),
    async handle(ctx, { body }) {
      const { entityId, alternateId } = body;
      const journeyId = setId(body.journeyId);
      if (body.productAccessLayers) await requireOwnersLayers(ctx, entityId, body.productAccessLayers);
      const product = await createProduct(ctx, {
        ...readValues(body),
        kind,
        entityId,
        alternateId,
        journeyId,
      });
      return { ...presentProduct(product), productDraftId: product.draftId };
    },
  }),
  route({
    ...editing,
    method: 'post',
    path: `${PRODUCT}/clone`,
    summary: 'Add a copy of a product',
    params: one,
    body: Shape(
      { journeyId: Id },
      {
        entityId: described(Id, "Refused unless it is the product's owner."),
        includeRelatedParties: NotServed('a product has no related parties.'),
      },
    ),
    response: ProductDraftShown,
    async handle(ctx, { params: { productId }, body }) {
      const entityId = setId(body.entityId);
      if (entityId && entityId !== (await showProduct(ctx, kind, productId)).entityId)
        throw invalid(
          'entityId',
          'INVALID_VALUE',
          "must be the product's owner, who also owns the copy.",
          entityId,
        );
      return presentProductDraft(await cloneProduct(ctx, productId, body.journeyId));
    },
  }),
  route({
    ...editing,
    method: 'delete',
    path: PRODUCT,
    summary: 'Delete a product that was never verified',
    params: one,
    handle: (ctx, { params }) => deleteProduct(ctx, kind, params.productId),
  }),
  route({
    ...editing,
    method: 'post',
    path: `${PRODUCT}/draft/journey/:journeyId`,
    summary: 'Open a product draft',
    params: Shape({ productId: Id, journeyId: Id }),
    response: ProductDraftShown,
    handle: async (ctx, { params }) => presentProductDraft(await openDraft(ctx, { ...params, kind })),
  }),
  route({
    ...editing,
    method: 'put',
    path: DRAFT,
    summary: 'Save values in a product draft',
    params: oneDraft,
    body: Shape(
      {},
      {
        ...valueMembers,
        version: Integer(-1),
        productAccessLayers,
        status: described(Text(limits.name), 'Refused if Verified or Rejected. A save does not end a draft.'),
        isRelatedPartiesEnabled: NotServed('a product has no related parties.'),
        isDocumentsEnabled: NotServed('a product has no documents.'),
        currentLifecycleStatus: described(
          LifeCycle,
          'Offboarding gives the product up, and Onboarding takes it back.',
        ),
      },
    ),
    response: ProductDraftShown,
    async handle(ctx, { params, body }) {
      if (/^(verified|rejected)$/i.test(body.status ?? ''))
        throw invalid(
          'status',
          'INVALID_VALUE',
          'cannot be set by a save. Verify or delete the draft.',
          body.status,
        );
      if (body.productAccessLayers) {
        const { product } = await showDraft(ctx, refOf(params));
        await requireOwnersLayers(ctx, product.entityId, body.productAccessLayers);
      }
      const offboarded = readOffboarded(body.currentLifecycleStatus);
      const request = { ...readValues(body), offboarded, version: body.version };
      return presentProductDraft(await saveDraft(ctx, refOf(params), request));
    },
  }),
  route({
    ...editing,
    method: 'delete',
    path: DRAFT,
    summary: 'Reject a product draft',
    params: oneDraft,
    handle: (ctx, { params }) => deleteDraft(ctx, refOf(params)),
  }),
  route({
    ...editing,
    method: 'put',
    path: `${DRAFT}/conflicts`,
    summary: 'Find or resolve the conflicts of a product draft',
    params: oneDraft,
    body: Shape(
      {},
      { productVersion: Integer(-1), pushChanges: Flag, dataConflictResolutions: PropertiesSent },
    ),
    handle: (ctx, { params, body }) =>
      resolveConflicts(ctx, refOf(params), {
        recordVersion: body.productVersion,
        rebase: body.pushChanges,
        resolutions: readProperties(body.dataConflictResolutions),
      }),
  }),
  route({
    ...verifying,
    path: `${DRAFT}/verify`,
    summary: 'Verify a product draft directly',
    params: oneDraft,
    handle: (ctx, { params }) => verifyDraftNow(ctx, refOf(params)),
  }),
  route({
    ...verifying,
    path: PRODUCT,
    summary: 'Verify a new product directly',
    params: one,
    handle: (ctx, { params }) => verifyNewProductNow(ctx, params.productId),
  }),
];
