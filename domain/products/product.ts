import type { Draft, PolicyPin } from '../entities/entity.ts';
import type { Sides } from '../entities/merge.ts';
import type { Pins } from '../entities/pins.ts';
import type { Properties } from '../entities/properties.ts';
import type { PolicyKind } from '../policy/policy.ts';

/** A deal is a product of another kind: it has policies of its own, and is otherwise treated alike. */
export const productKinds = ['product', 'deal'] as const;
export type ProductKind = (typeof productKinds)[number];

interface Traits {
  resourceType: string;
  policyKind: PolicyKind;
  eventPrefix: string;
}

const traits: Record<ProductKind, Traits> = {
  product: { resourceType: 'Product', policyKind: 'productPolicy', eventPrefix: 'product:' },
  deal: { resourceType: 'Deal', policyKind: 'dealPolicy', eventPrefix: 'deals:deal' },
};

export function traitsOf(kind: ProductKind): Traits {
  return traits[kind];
}

export interface Product {
  id: string;
  kind: ProductKind;
  /** The owner. */
  entityId: string;
  associationId: string;
  /** The journey that added it. */
  journeyId: string | null;
  alternateId: string | null;
  /** The one policy that judges a deal. A product answers to all that are in scope. */
  policyId: string | null;
  /** How often it has been verified. At 0 it exists only in its journey, with the values that it was added with. */
  version: number;
  properties: Properties;
  policies: PolicyPin[];
  createdAt: string;
  onboardedAt: string | null;
  verifiedAt: string | null;
  offboardedAt: string | null;
}

/** What a draft can change. */
export interface ProductState {
  properties: Properties;
  offboarded: boolean;
}

export interface ProductDraft extends ProductState, Pins, Pick<Draft, 'status'> {
  id: string;
  productId: string;
  journeyId: string;
  version: number;
  base: ProductState & { version: number };
  createdAt: string;
}

/** A draft, with the record as it is today. */
export interface Drafted {
  product: Product;
  draft: ProductDraft;
}

export function stateOf({ version, properties, offboardedAt }: Product): ProductDraft['base'] {
  return { version, properties, offboarded: offboardedAt !== null };
}

export function propertySides({ product, draft }: Drafted): Sides<Properties> {
  return { base: draft.base.properties, draft: draft.properties, verified: product.properties };
}

/** The record's next version. */
export function verifiedAs(
  product: Product,
  state: ProductState & Pick<Pins, 'policies'>,
  now: string,
): Product {
  return {
    ...product,
    version: product.version + 1,
    properties: state.properties,
    policies: state.policies.filter(({ inScope }) => inScope),
    onboardedAt: product.onboardedAt ?? now,
    verifiedAt: now,
    offboardedAt: state.offboarded ? (product.offboardedAt ?? now) : null,
  };
}
