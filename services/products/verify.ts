import { findDrafts, lockProductsOf, saveProductDraft } from '../../db/products.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { changedSide } from '../../domain/entities/merge.ts';
import type { Pins } from '../../domain/entities/pins.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { asEdit } from '../../domain/events.ts';
import { mendedIn, type VerificationFault } from '../../domain/journeys/obstacles.ts';
import type { JourneyUpdate, LockedJourney } from '../../domain/journeys/planned.ts';
import { valuesOf } from '../../domain/products/life-cycle.ts';
import {
  productKinds,
  propertySides,
  stateOf,
  traitsOf,
  type Drafted,
  type ProductDraft,
  type ProductState,
} from '../../domain/products/product.ts';
import { invalid, refuseFaults } from '../../domain/refusal.ts';
import type { Change, Context } from '../context.ts';
import { mergeUnderPolicy, resolutionsFor, type Resolving } from '../entities/index.ts';
import { requireReadyToVerify } from '../journeys/index.ts';
import { transact } from '../transact.ts';
import { announce, productEvent } from './events.ts';
import { journeyFaults } from './faults.ts';
import { judgementOfProduct } from './judgement.ts';
import { getProduct, lockProductDraft, type ProductDraftRef } from './read.ts';
import { saveVerified } from './verified.ts';

type Locked = Drafted & { owner: Draft };

async function merge(
  change: Change,
  locked: Locked,
  resolutions: Properties = {},
): Promise<ProductState & Pins & { edited: boolean }> {
  const { product, draft } = locked;
  const merged = await mergeUnderPolicy(change, {
    kind: traitsOf(product.kind).policyKind,
    sides: propertySides(locked),
    version: product.version,
    resolutions,
    judge: (properties) => judgementOfProduct(change, locked, properties),
  });
  // A flag that both sides changed is the same on both, so it cannot conflict.
  const offboarded = changedSide({
    base: draft.base.offboarded,
    draft: draft.offboarded,
    verified: stateOf(product).offboarded,
  });
  return { ...merged, offboarded };
}

/** Refuses while conflicts remain. Resolving them moves the draft's base to today's verified record. */
export async function resolveConflicts(
  ctx: Context,
  ref: ProductDraftRef,
  request: Resolving,
): Promise<void> {
  await transact(ctx, async (change) => {
    const locked = await lockProductDraft(change, ref);
    const { product, draft: before } = locked;
    if (product.version === before.base.version) return;
    const resolutions = resolutionsFor(product.version, request);
    const { edited, ...merged } = await merge(change, locked, resolutions);
    if (!request.rebase && Object.keys(resolutions).length === 0) return;
    const draft = { ...before, ...merged, base: stateOf(product), version: before.version + 1 };
    await saveProductDraft(change.db, draft);
    const event = productEvent('draftupdated', { product, draft }, [valuesOf(before), valuesOf(draft)]);
    change.record(edited ? asEdit(event) : event);
    announce(change, 'conflictsResolved', { product, draft });
  });
}

async function verify(change: Change, locked: Locked): Promise<void> {
  const merged = await merge(change, locked);
  const draft: ProductDraft = { ...locked.draft, status: 'Verified', version: locked.draft.version + 1 };
  await saveProductDraft(change.db, draft);
  const product = await saveVerified(change, locked.product, merged, { draft });
  announce(change, 'draftVerified', { product, draft });
}

/** As with an entity, verifying directly does not ask for missing data. */
export async function verifyDraftNow(ctx: Context, ref: ProductDraftRef): Promise<void> {
  await transact(ctx, async (change) => verify(change, await lockProductDraft(change, ref)));
}

/** Verifies the draft with which a journey added a product. */
export async function verifyNewProductNow(ctx: Context, productId: string): Promise<void> {
  await transact(ctx, async (change) => {
    const kind = 'product';
    const { version } = await getProduct(change, kind, productId);
    const [open] = await findDrafts(change.db, change.caller, kind, { productId, status: 'InProgress' });
    if (version > 0 || !open)
      throw invalid('productId', 'VERIFIED', 'is verified already. To change it, verify a draft.', productId);
    await verifyDraftNow(change, { kind, draftId: open.draft.id });
  });
}

/** What stands against verifying the products and deals of the journey whose client's draft is `owner`. */
export async function productFaults(change: Change, owner: Draft): Promise<VerificationFault[]> {
  return [
    ...mendedIn(['ProductTask'], await journeyFaults(change, 'product', owner)),
    ...mendedIn(['ManageDealsTask'], await journeyFaults(change, 'deal', owner)),
  ];
}

/** The `verifyProducts` service: the products and deals of a locked journey, complete, and all or nothing. */
export async function verifyProducts(change: Change, locked: LockedJourney): Promise<Partial<JourneyUpdate>> {
  const journeyId = locked.journey.id;
  const owner = await requireReadyToVerify(change, locked);
  await lockProductsOf(change.db, owner.entityId);
  refuseFaults(await productFaults(change, owner));
  for (const kind of productKinds) {
    for (const each of await findDrafts(change.db, change.caller, kind, { journeyId, status: 'InProgress' }))
      await verify(change, { ...each, owner });
  }
  return { draft: owner };
}
