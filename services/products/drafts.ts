import { randomUUID } from 'node:crypto';
import { findDrafts, saveProduct, saveProductDraft } from '../../db/products.ts';
import { concealProperties } from '../../domain/access/conceal.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { inScopeOnly, type Pins } from '../../domain/entities/pins.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { asEdit } from '../../domain/events.ts';
import { stepFinder } from '../../domain/journeys/journey.ts';
import { valuesOf } from '../../domain/products/life-cycle.ts';
import { stateOf, type Product, type ProductDraft, type ProductKind } from '../../domain/products/product.ts';
import { invalid, refuseFaults } from '../../domain/refusal.ts';
import { hiddenFields } from '../access/index.ts';
import type { Change, Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { transact } from '../transact.ts';
import { announce, productEvent } from './events.ts';
import { draftFaults } from './faults.ts';
import { acceptValues, type ProductValues } from './judgement.ts';
import { blankProduct, type NewProduct } from './new-product.ts';
import { enterJourney, getProduct, lockProductDraft, type ProductDraftRef } from './read.ts';
import { showDraft, showProduct, type SeenDraft, type SeenProduct } from './show.ts';
import { upsertVerifiedProduct } from './verified.ts';

/** A draft that nothing would verify is refused now, and not rejected without a word when the journey ends. */
async function lockJourneyForDrafting(change: Change, journeyId: string, entityId: string): Promise<Draft> {
  const { journey, plan, owner } = await enterJourney(change, journeyId);
  if (journey.entityId !== entityId)
    throw invalid('journeyId', 'WRONG_ENTITY', 'is a journey of another entity than the owner.', journeyId);
  const stepOf = stepFinder(journey.steps);
  const willVerify = plan.tasks.some(
    (task) => task.definition.serviceName === 'verifyProducts' && stepOf(task).status !== 'Done',
  );
  if (willVerify || change.caller.permissions.has('EntityDataVerifyOutsideJourney')) return owner;
  const cause =
    'has no verifyProducts task still to come, so nothing would verify this. Use another journey.';
  throw invalid('journeyId', 'NO_VERIFICATION', cause, journeyId);
}

function draftOf(
  product: Product,
  journeyId: string,
  accepted: Pins & { properties: Properties },
  createdAt: string,
): ProductDraft {
  const base = stateOf(product);
  return {
    ...{ ...accepted, base, journeyId, createdAt },
    id: randomUUID(),
    productId: product.id,
    status: 'InProgress',
    version: 0,
    offboarded: base.offboarded,
  };
}

async function addInJourney(change: Change, request: NewProduct, journeyId: string): Promise<string> {
  const owner = await lockJourneyForDrafting(change, journeyId, request.entityId);
  const blank = await blankProduct(change, request, journeyId);
  const accepted = await acceptValues(change, { product: blank, owner }, request);
  const product = { ...blank, properties: accepted.properties, policies: inScopeOnly(accepted.policies) };
  const draft = draftOf(product, journeyId, accepted, change.now);
  await saveProduct(change.db, change.caller.tenantId, product);
  await saveProductDraft(change.db, draft);
  change.record(asEdit(productEvent('created', { product, draft }, [{}, product.properties])));
  announce(change, 'addedWithDraft', { product, draft });
  return draft.id;
}

/** In a journey it comes with its draft. With none it is verified at once, which needs a permission of its own. */
export async function createProduct(
  ctx: Context,
  request: NewProduct & { journeyId?: string },
): Promise<SeenProduct & { draftId?: string }> {
  return transact(ctx, async (change) => {
    const { kind, entityId, journeyId } = request;
    await getEntity(change, entityId);
    if (journeyId !== undefined) {
      const draftId = await addInJourney(change, request, journeyId);
      return { ...(await showDraft(change, { kind, draftId })).product, draftId };
    }
    if (!change.caller.permissions.has('EntityDataVerifyOutsideJourney')) {
      const cause = `is required: without the permission EntityDataVerifyOutsideJourney, a ${kind} is added only in a journey.`;
      throw invalid('journeyId', 'REQUIRED', cause);
    }
    return showProduct(change, kind, (await upsertVerifiedProduct(change, request)).id);
  });
}

/** A new product of the same client, with the values that the caller can see of this one in the journey. */
export async function cloneProduct(ctx: Context, productId: string, journeyId: string): Promise<SeenDraft> {
  return transact(ctx, async (change) => {
    const kind = 'product';
    const product = await getProduct(change, kind, productId);
    const [open] = await findDrafts(change.db, change.caller, kind, {
      productId,
      journeyId,
      status: 'InProgress',
    });
    const hidden = await hiddenFields(change, 'productPolicy');
    const properties = concealProperties(hidden, (open?.draft ?? product).properties);
    const draftId = await addInJourney(change, { kind, entityId: product.entityId, properties }, journeyId);
    return showDraft(change, { kind, draftId });
  });
}

export interface ProductSave extends ProductValues {
  offboarded?: boolean;
  version?: number;
  /** Nothing is saved unless the draft then lacks nothing. */
  complete?: boolean;
}

/** Saving moves no journey. */
export async function saveDraft(
  ctx: Context,
  ref: ProductDraftRef,
  request: ProductSave,
): Promise<SeenDraft> {
  return transact(ctx, async (change) => {
    const locked = await lockProductDraft(change, ref, request.version);
    const { product, draft: before } = locked;
    const { offboarded = before.offboarded } = request;
    if (offboarded && product.version === 0) {
      const cause = `a ${ref.kind} that was never verified cannot be offboarded. Delete it.`;
      throw invalid('currentLifecycleStatus', 'INVALID_VALUE', cause);
    }
    const accepted = await acceptValues(change, locked, request, before.properties);
    const draft = { ...before, ...accepted, offboarded, version: before.version + 1 };
    await saveProductDraft(change.db, draft);
    change.record(
      asEdit(productEvent('draftupdated', { product, draft }, [valuesOf(before), valuesOf(draft)])),
    );
    if (offboarded && !before.offboarded) announce(change, 'setToOffboard', { product, draft });
    if (request.complete) refuseFaults(await draftFaults(change, { ...locked, draft }, request.categories));
    return showDraft(change, ref);
  });
}

async function draftIn(
  change: Change,
  kind: ProductKind,
  productId: string,
  journeyId: string,
): Promise<string> {
  const owner = await lockJourneyForDrafting(
    change,
    journeyId,
    (await getProduct(change, kind, productId)).entityId,
  );
  const [open] = await findDrafts(change.db, change.caller, kind, {
    productId,
    journeyId,
    status: 'InProgress',
  });
  if (open) return open.draft.id;
  // Read again, now that it is locked.
  const product = await getProduct(change, kind, productId);
  if (product.version === 0) {
    const cause = `another journey is adding this ${kind}. Change it there, or wait until it is verified.`;
    throw invalid('journeyId', 'WRONG_JOURNEY', cause, journeyId);
  }
  const accepted = await acceptValues(change, { product, owner }, { properties: {} }, product.properties);
  const draft = draftOf(product, journeyId, accepted, change.now);
  await saveProductDraft(change.db, draft);
  change.record(productEvent('draftcreated', { product, draft }, [product.properties, draft.properties]));
  return draft.id;
}

/** A journey has one open draft of a product, which is opened when it is first asked for. */
export async function openDraft(
  ctx: Context,
  { kind, productId, journeyId }: { kind: ProductKind; productId: string; journeyId: string },
  properties: Properties = {},
): Promise<SeenDraft> {
  return transact(ctx, async (change) => {
    const ref = { kind, draftId: await draftIn(change, kind, productId, journeyId) };
    return Object.keys(properties).length > 0
      ? saveDraft(change, ref, { properties })
      : showDraft(change, ref);
  });
}
