import {
  findDrafts,
  findOpenDrafts,
  findOwnersLayers,
  findProducts,
  type DraftFilter,
  type ProductFilter,
} from '../../db/products.ts';
import { concealRecord, type Concealed } from '../../domain/access/conceal.ts';
import type { AccessLayers } from '../../domain/access/layers.ts';
import { groupBy, unique } from '../../domain/collections.ts';
import { changedSide, mergeProperties } from '../../domain/entities/merge.ts';
import {
  changesBetween,
  concealChanges,
  type ProposedChange,
} from '../../domain/entities/proposed-changes.ts';
import {
  lifeCycleOf,
  lifeCycleOfDraft,
  valuesOf,
  verifiedValuesOf,
  type ProductStatus,
} from '../../domain/products/life-cycle.ts';
import {
  propertySides,
  stateOf,
  traitsOf,
  type Drafted,
  type Product,
  type ProductDraft,
  type ProductKind,
} from '../../domain/products/product.ts';
import { notFound } from '../../domain/refusal.ts';
import { hiddenFields } from '../access/index.ts';
import { publishedVersions } from '../configuration/index.ts';
import type { Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { getJourney } from '../journeys/index.ts';
import { getProduct, getProductDraft, type ProductDraftRef } from './read.ts';

// Records for an answer: without the fields that the caller may not see. Rules need them whole, from read.ts.

interface ProductSummary {
  lifeCycle: ProductStatus;
  /** The number of the version of a deal's policy that judged it. */
  policyVersion?: number;
}

export type SeenProduct = Concealed<Product> & ProductSummary & { ownersLayers?: AccessLayers };
export type SeenDraft = Concealed<Omit<ProductDraft, 'base'>> &
  ProductSummary & { baseVersion: number; product: SeenProduct };

async function policyVersionOf(
  ctx: Context,
  kind: ProductKind,
  { policies: [pin] }: Product | ProductDraft,
): Promise<number | undefined> {
  if (kind !== 'deal' || !pin) return undefined;
  return (await publishedVersions(ctx, 'dealPolicy', [pin.versionId]))[0]?.number;
}

async function seenProducts(ctx: Context, kind: ProductKind, products: Product[]): Promise<SeenProduct[]> {
  if (products.length === 0) return [];
  const { db, caller } = ctx;
  const hidden = await hiddenFields(ctx, traitsOf(kind).policyKind);
  const ids = products.map(({ id }) => id);
  const open = groupBy(await findOpenDrafts(db, caller, ids), ({ productId }) => productId);
  const layers = await findOwnersLayers(db, unique(products.map(({ entityId }) => entityId)));
  const shown: SeenProduct[] = [];
  for (const product of products) {
    const proposed = (open.get(product.id) ?? []).map(({ offboarded }) => offboarded);
    shown.push({
      ...concealRecord(hidden, product),
      // Which journey added it is known only to those who may see that journey.
      journeyId: product.version === 0 ? product.journeyId : null,
      lifeCycle: lifeCycleOf(stateOf(product), proposed),
      ownersLayers: layers.get(product.entityId),
      policyVersion: await policyVersionOf(ctx, kind, product),
    });
  }
  return shown;
}

async function seenDrafts(ctx: Context, kind: ProductKind, found: Drafted[]): Promise<SeenDraft[]> {
  const hidden = await hiddenFields(ctx, traitsOf(kind).policyKind);
  const products = await seenProducts(
    ctx,
    kind,
    found.map(({ product }) => product),
  );
  const shown: SeenDraft[] = [];
  for (const [index, { draft }] of found.entries()) {
    const { base, ...own } = draft;
    shown.push({
      ...concealRecord(hidden, own),
      baseVersion: base.version,
      product: products[index] as SeenProduct,
      lifeCycle: lifeCycleOfDraft(draft),
      policyVersion: await policyVersionOf(ctx, kind, draft),
    });
  }
  return shown;
}

export async function showProduct(ctx: Context, kind: ProductKind, id: string): Promise<SeenProduct> {
  return (await seenProducts(ctx, kind, [await getProduct(ctx, kind, id)]))[0] as SeenProduct;
}

export async function showProducts(
  ctx: Context,
  kind: ProductKind,
  filter: ProductFilter,
): Promise<SeenProduct[]> {
  if (filter.entityId !== undefined) await getEntity(ctx, filter.entityId);
  return seenProducts(ctx, kind, await findProducts(ctx.db, ctx.caller, kind, filter));
}

export async function showDraft(ctx: Context, ref: ProductDraftRef): Promise<SeenDraft> {
  return (await seenDrafts(ctx, ref.kind, [await getProductDraft(ctx, ref)]))[0] as SeenDraft;
}

export async function showDrafts(ctx: Context, kind: ProductKind, filter: DraftFilter): Promise<SeenDraft[]> {
  if (filter.journeyId !== undefined) await getJourney(ctx, filter.journeyId);
  if (filter.productId !== undefined) await getProduct(ctx, kind, filter.productId);
  return seenDrafts(ctx, kind, await findDrafts(ctx.db, ctx.caller, kind, filter));
}

export interface ClientProduct {
  product: SeenProduct;
  /** The journey's open draft of it. */
  draft?: SeenDraft;
}

/** A client's verified products and, given one of its journeys, what that adds and changes. */
export async function showClientProducts(
  ctx: Context,
  kind: ProductKind,
  { entityId, journeyId }: { entityId: string; journeyId?: string },
): Promise<ClientProduct[]> {
  const products = await showProducts(ctx, kind, { entityId, verifiedOr: journeyId ?? null });
  if (journeyId === undefined) return products.map((product) => ({ product }));
  if ((await getJourney(ctx, journeyId)).journey.entityId !== entityId)
    throw notFound(`Journey ${journeyId} of entity ${entityId}`);
  const drafts = await showDrafts(ctx, kind, { journeyId, status: 'InProgress' });
  return products.map((product) => ({
    product,
    draft: drafts.find((each) => each.productId === product.id),
  }));
}

/** What verifying the draft would change in today's record. For a closed draft, what it changed in its own. */
export async function showProposedChanges(
  ctx: Context,
  ref: ProductDraftRef,
): Promise<{ productId: string; changes: ProposedChange[] }> {
  const { product, draft } = await getProductDraft(ctx, ref);
  const record = draft.status === 'InProgress' ? stateOf(product) : draft.base;
  const sides = { ...propertySides({ product, draft }), verified: record.properties };
  const { properties, conflicts } = mergeProperties(sides);
  const offboarded = changedSide({
    base: draft.base.offboarded,
    draft: draft.offboarded,
    verified: record.offboarded,
  });
  const changes = changesBetween(verifiedValuesOf(record), valuesOf({ properties, offboarded }), conflicts);
  const hidden = await hiddenFields(ctx, traitsOf(ref.kind).policyKind);
  return { productId: product.id, changes: concealChanges(hidden, changes) };
}
