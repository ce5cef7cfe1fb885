import type { Area } from '../plug-ins.ts';
import { productTask } from './faults.ts';
import { rejectProductDrafts } from './reject.ts';
import { offboardProducts } from './verified.ts';
import { productFaults, verifyProducts } from './verify.ts';

export { cloneProduct, createProduct, openDraft, saveDraft } from './drafts.ts';
export { judgementOfProduct, type ProductValues } from './judgement.ts';
export { unsavedProduct } from './new-product.ts';
export { getProductDraft, type ProductDraftRef } from './read.ts';
export { deleteDraft, deleteProduct } from './reject.ts';
export {
  showDraft,
  showDrafts,
  showClientProducts,
  showProduct,
  showProducts,
  showProposedChanges,
  type SeenDraft,
  type SeenProduct,
} from './show.ts';
export { upsertVerifiedProduct } from './verified.ts';
export { resolveConflicts, verifyDraftNow, verifyNewProductNow } from './verify.ts';

/** Products and deals. */
export const productsArea: Area = {
  name: 'products',
  taskKinds: {
    ProductTask: productTask('product', 'Products'),
    ManageDealsTask: productTask('deal', 'Deals'),
  },
  serviceTasks: {
    verifyProducts: {
      label: 'Verify the products and deals',
      verifies: true,
      whatWouldStop: (change, { draft }) => productFaults(change, draft),
      run: verifyProducts,
    },
  },
  hooks: { onJourneyEnd: rejectProductDrafts, onOffboarded: offboardProducts },
};
