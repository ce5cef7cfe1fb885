import type { TObject } from '@sinclair/typebox';
import { own } from '../../domain/collections.ts';
import { draftStatuses } from '../../domain/entities/entity.ts';
import { inScopeOnly } from '../../domain/entities/pins.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { meansOffboarded, productStatuses, type ProductStatus } from '../../domain/products/life-cycle.ts';
import { invalid } from '../../domain/refusal.ts';
import {
  described,
  Id,
  Instant,
  Integer,
  List,
  Name,
  named,
  OneOf,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import type { ProductValues, SeenDraft, SeenProduct } from '../../services/products/index.ts';
import {
  presentProperties,
  PropertiesSent,
  PropertiesShown,
  readProperties,
} from '../entities/properties.ts';
import { AccessLayers } from '../entities/shapes.ts';
import type { Presentable } from '../http/present.ts';
import { Short } from '../policy/field.ts';
import { JurisdictionsSent, readJurisdictions } from '../policy/jurisdictions.ts';

export const LifeCycle = OneOf(productStatuses);
export const DraftStatus = OneOf(draftStatuses);

export function readOffboarded(status: ProductStatus | undefined): boolean | undefined {
  return status && meansOffboarded(status);
}

/** Fen-X's two members are ordinary fields here, so that policy, merging and access layers hold for them. */
const datakeys = { type: 'productType', family: 'productFamily' } as const;

export const valueMembers = {
  type: described(Short, `Stands for the property ${datakeys.type}.`),
  family: described(Short, `Stands for the property ${datakeys.family}.`),
  properties: PropertiesSent,
  jurisdictions: JurisdictionsSent,
  categories: List(Name),
};

export function readValues(sent: Partial<Static<TObject<typeof valueMembers>>>): ProductValues {
  const properties = { ...readProperties(sent.properties) };
  for (const member of ['type', 'family'] as const) {
    const [value, datakey] = [sent[member], datakeys[member]];
    if (!value) continue;
    if ((own(properties, datakey) ?? value) !== value)
      throw invalid(
        member,
        'INVALID_VALUE',
        `differs from the property ${datakey}, which it stands for.`,
        value,
      );
    properties[datakey] = value;
  }
  return { properties, jurisdictions: readJurisdictions(sent.jurisdictions), categories: sent.categories };
}

export const dateMembers = { onboardedDate: Instant, offboardedDate: Instant, lastUpdatedDate: Instant };

export function presentDates(product: SeenProduct): Record<keyof typeof dateMembers, string | null> {
  return {
    onboardedDate: product.onboardedAt,
    offboardedDate: product.offboardedAt,
    lastUpdatedDate: product.verifiedAt,
  };
}

const always = {
  id: Id,
  version: Integer(),
  properties: PropertiesShown,
  jurisdictions: List(Shape({ jurisdiction: Text(), versionId: Id })),
};
const sometimes = {
  type: Text(),
  family: Text(),
  productAccessLayers: described(AccessLayers, "The owner's."),
  ...dateMembers,
};
type Common = Pick<Static<typeof ProductShown>, keyof typeof always | keyof typeof sometimes>;

export const productMembers = [
  { ...always, entityId: Id, lifecycleStatus: LifeCycle },
  {
    ...sometimes,
    alternateId: Text(),
    journeyId: described(Id, 'Until it is verified, the journey that adds it.'),
  },
] as const;
export const ProductShown = named('Product', Shape(...productMembers));

export const ProductDraftShown = named(
  'ProductDraft',
  Shape(
    {
      ...always,
      sourceProductId: Id,
      sourceProductVersion: Integer(),
      journeyId: Id,
      status: DraftStatus,
      currentLifecycleStatus: LifeCycle,
      createdDate: Instant,
    },
    sometimes,
  ),
);

function textIn(properties: Properties, datakey: string): string | undefined {
  const value = own(properties, datakey);
  return typeof value === 'string' ? value : undefined;
}

function presentCommon(record: SeenProduct | SeenDraft, product: SeenProduct): Presentable<Common> {
  return {
    ...presentDates(product),
    id: record.id,
    version: record.version,
    type: textIn(record.properties, datakeys.type),
    family: textIn(record.properties, datakeys.family),
    properties: presentProperties(record.properties),
    jurisdictions: inScopeOnly(record.policies),
    productAccessLayers: product.ownersLayers,
  };
}

export function presentProduct(product: SeenProduct): Presentable<Static<typeof ProductShown>> {
  return { ...product, ...presentCommon(product, product), lifecycleStatus: product.lifeCycle };
}

export function presentProductDraft(draft: SeenDraft): Presentable<Static<typeof ProductDraftShown>> {
  return {
    ...draft,
    ...presentCommon(draft, draft.product),
    sourceProductId: draft.productId,
    sourceProductVersion: draft.baseVersion,
    currentLifecycleStatus: draft.lifeCycle,
    createdDate: draft.createdAt,
  };
}
