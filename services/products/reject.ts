import { discardProduct, findDrafts, saveProductDraft } from '../../db/products.ts';
import { asEdit, type NewEvent } from '../../domain/events.ts';
import type { JourneyHead } from '../../domain/journeys/journey.ts';
import type { Drafted, ProductDraft, ProductKind } from '../../domain/products/product.ts';
import { invalid } from '../../domain/refusal.ts';
import type { Change, Context } from '../context.ts';
import { transact } from '../transact.ts';
import { announce, productEvent } from './events.ts';
import { getProduct, lockProductDraft, type ProductDraftRef } from './read.ts';

/** A product that was never verified goes with its draft. */
async function reject(
  change: Change,
  { product, draft: open }: Drafted,
  mark = (event: NewEvent): NewEvent => event,
): Promise<void> {
  const draft: ProductDraft = { ...open, status: 'Rejected', version: open.version + 1 };
  await saveProductDraft(change.db, draft);
  change.record(mark(productEvent('draftrejected', { product, draft })));
  announce(change, 'draftDropped', { product, draft });
  if (product.version > 0) return;
  await discardProduct(change.db, product.id, change.now);
  announce(change, 'discarded', { product, draft });
}

/** It changes what the journey will verify, so it counts as an edit. */
export async function deleteDraft(ctx: Context, ref: ProductDraftRef): Promise<void> {
  await transact(ctx, async (change) => {
    await reject(change, await lockProductDraft(change, ref), asEdit);
  });
}

export async function deleteProduct(ctx: Context, kind: ProductKind, productId: string): Promise<void> {
  await transact(ctx, async (change) => {
    const product = await getProduct(change, kind, productId);
    const [open] = await findDrafts(change.db, change.caller, kind, { productId, status: 'InProgress' });
    if (product.version > 0 || !open) {
      const cause = `a ${kind} that has been verified stays on record. Offboard it in a journey.`;
      throw invalid(`${kind}Id`, 'VERIFIED', cause, productId);
    }
    announce(change, 'deletionAsked', open);
    await deleteDraft(change, { kind, draftId: open.draft.id });
  });
}

/** What a locked journey has not verified when it ends. */
export async function rejectProductDrafts(change: Change, { id: journeyId }: JourneyHead): Promise<void> {
  const drafts = await findDrafts(change.db, change.caller, undefined, { journeyId, status: 'InProgress' });
  for (const open of drafts) await reject(change, open);
}
