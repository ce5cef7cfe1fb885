import { findProducts, lockProductsOf, saveProduct } from '../../db/products.ts';
import type { Pins } from '../../domain/entities/pins.ts';
import type { JourneyHead } from '../../domain/journeys/journey.ts';
import { valuesOf, verifiedValuesOf } from '../../domain/products/life-cycle.ts';
import {
  productKinds,
  stateOf,
  verifiedAs,
  type Product,
  type ProductDraft,
  type ProductState,
} from '../../domain/products/product.ts';
import type { Change } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { announce, productEvent } from './events.ts';
import { acceptValues } from './judgement.ts';
import { blankProduct, type NewProduct } from './new-product.ts';

/** The one way in which a verified product changes. Its client's products must be locked. */
export async function saveVerified(
  change: Change,
  product: Product,
  state: ProductState & Pick<Pins, 'policies'>,
  origin: { draft?: ProductDraft; journeyId?: string } = {},
): Promise<Product> {
  const next = verifiedAs(product, state, change.now);
  await saveProduct(change.db, change.caller.tenantId, next);
  const event = productEvent('verified', { product: next, draft: origin.draft }, [
    verifiedValuesOf(stateOf(product)),
    valuesOf(state),
  ]);
  change.record({ ...event, journeyId: event.journeyId ?? origin.journeyId });
  return next;
}

/**
 * Adds a verified product with no journey, or changes the named keys of the client's product with the same
 * `alternateId`. Values are checked, and missing ones are not asked for. The caller checks the permission.
 */
export async function upsertVerifiedProduct(
  change: Change,
  request: NewProduct & { offboarded?: boolean },
): Promise<Product> {
  const { db, caller } = change;
  const { kind, entityId, alternateId } = request;
  const owner = await getEntity(change, entityId);
  await lockProductsOf(db, entityId);
  const [known] = alternateId
    ? await findProducts(db, caller, kind, { entityId, alternateId, verifiedOr: null })
    : [];
  const product = known ?? (await blankProduct(change, request, null));
  const accepted = await acceptValues(change, { product, owner }, request, known?.properties);
  if (!known) {
    change.record(productEvent('created', { product }, [{}, accepted.properties]));
    announce(change, 'addedWithoutJourney', { product });
  }
  const offboarded = request.offboarded ?? product.offboardedAt !== null;
  return saveVerified(change, product, { ...accepted, offboarded });
}

/** A client that is offboarded holds no product and no deal. */
export async function offboardProducts(
  change: Change,
  { id: journeyId, entityId }: Pick<JourneyHead, 'id' | 'entityId'>,
): Promise<void> {
  await lockProductsOf(change.db, entityId);
  for (const kind of productKinds) {
    for (const product of await findProducts(change.db, change.caller, kind, {
      entityId,
      verifiedOr: null,
    })) {
      if (product.offboardedAt === null)
        await saveVerified(change, product, { ...product, offboarded: true }, { journeyId });
    }
  }
}
