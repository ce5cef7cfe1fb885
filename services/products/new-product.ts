import { randomUUID } from 'node:crypto';
import { listHeld } from '../../db/products.ts';
import { limits } from '../../domain/limits.ts';
import type { Product, ProductKind } from '../../domain/products/product.ts';
import { invalid } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import type { Change } from '../context.ts';
import type { ProductValues } from './judgement.ts';

export interface NewProduct extends ProductValues {
  kind: ProductKind;
  entityId: string;
  alternateId?: string;
  /** For a deal. */
  policyId?: string;
}

export function unsavedProduct(
  { kind, entityId, alternateId, policyId }: Omit<NewProduct, keyof ProductValues>,
  journeyId: string | null,
  now: string,
): Product {
  return {
    ...{ kind, entityId, journeyId, alternateId: alternateId || null, policyId: policyId ?? null },
    id: randomUUID(),
    associationId: randomUUID(),
    version: 0,
    properties: {},
    policies: [],
    createdAt: now,
    onboardedAt: null,
    verifiedAt: null,
    offboardedAt: null,
  };
}

/** A record with no values yet, if its client, whose products must be locked, has room for it. */
export async function blankProduct(
  { db, now }: Change,
  { kind, entityId, alternateId, policyId }: NewProduct,
  journeyId: string | null,
): Promise<Product> {
  if (kind === 'deal' && policyId === undefined)
    throw invalid('requirementSetId', 'REQUIRED', 'is required: a deal names its policy.');
  const held = await listHeld(db, kind, entityId);
  if (held.length >= limits.products)
    throw invalid('entityId', 'TOO_LARGE', `has ${limits.products} ${kind}s, which is the limit.`, entityId);
  if (alternateId && held.some((each) => each.alternateId === alternateId)) {
    const cause = `the client already has a ${kind} with the alternateId ${quote(alternateId)}. Change that one.`;
    throw invalid('alternateId', 'DUPLICATE', cause, alternateId);
  }
  return unsavedProduct({ kind, entityId, alternateId, policyId }, journeyId, now);
}
