import { findDrafts, findProducts, lockProductsOf } from '../../db/products.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { requireOpen } from '../../domain/journeys/commands.ts';
import type { PlannedJourney } from '../../domain/journeys/planned.ts';
import { traitsOf, type Drafted, type Product, type ProductKind } from '../../domain/products/product.ts';
import { invalid, notFound, requireVersion } from '../../domain/refusal.ts';
import type { Change, Context } from '../context.ts';
import { getDraft } from '../entities/index.ts';
import { getJourney } from '../journeys/index.ts';

export interface ProductDraftRef {
  kind: ProductKind;
  productId?: string;
  draftId: string;
}

export async function getProduct({ db, caller }: Context, kind: ProductKind, id: string): Promise<Product> {
  const [product] = await findProducts(db, caller, kind, { ids: [id] });
  if (!product) throw notFound(`${traitsOf(kind).resourceType} ${id}`);
  return product;
}

export async function getProductDraft(
  { db, caller }: Context,
  { kind, productId, draftId }: ProductDraftRef,
): Promise<Drafted> {
  const [found] = await findDrafts(db, caller, kind, { id: draftId, productId });
  if (!found) throw notFound(`${traitsOf(kind).resourceType} draft ${draftId}`);
  return found;
}

/** Locks an open journey, and then the products of its client. `owner` is the client as the journey has it. */
export async function enterJourney(
  change: Change,
  journeyId: string,
): Promise<PlannedJourney & { owner: Draft }> {
  const entered = await getJourney(change, journeyId, true);
  requireOpen(entered.journey);
  await lockProductsOf(change.db, entered.journey.entityId);
  return { ...entered, owner: await getDraft(change, entered.journey) };
}

/** A draft that can still change, at the version that the caller last saw. */
export async function lockProductDraft(
  change: Change,
  ref: ProductDraftRef,
  version?: number,
): Promise<Drafted & { owner: Draft }> {
  const open = async (): Promise<Drafted> => {
    const found = await getProductDraft(change, ref);
    const { id, status } = found.draft;
    if (status === 'InProgress') return found;
    throw invalid('draftId', 'DRAFT_CLOSED', `the draft is ${status} and cannot change. Open a new one.`, id);
  };
  const { owner } = await enterJourney(change, (await open()).draft.journeyId);
  const locked = await open();
  requireVersion('The draft', locked.draft.version, version);
  return { ...locked, owner };
}
