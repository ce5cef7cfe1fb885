import type { Properties } from '../entities/properties.ts';
import type { ProductDraft, ProductState } from './product.ts';

export const productStatuses = ['Onboarding', 'Onboarded', 'In Review', 'Offboarding', 'Offboarded'] as const;
export type ProductStatus = (typeof productStatuses)[number];

export function meansOffboarded(status: ProductStatus): boolean {
  return status === 'Offboarding' || status === 'Offboarded';
}

function verifiedStatus({ offboarded }: Pick<ProductState, 'offboarded'>): ProductStatus {
  return offboarded ? 'Offboarded' : 'Onboarded';
}

/** `open` says, for each open draft, whether it would leave the product offboarded. */
export function lifeCycleOf(
  record: { version: number; offboarded: boolean },
  open: readonly boolean[],
): ProductStatus {
  if (record.version === 0) return 'Onboarding';
  if (record.offboarded) return open.includes(false) ? 'Onboarding' : 'Offboarded';
  if (open.includes(true)) return 'Offboarding';
  return open.length > 0 ? 'In Review' : 'Onboarded';
}

export function lifeCycleOfDraft(draft: ProductDraft): ProductStatus {
  return draft.status === 'Verified' ? verifiedStatus(draft) : lifeCycleOf(draft.base, [draft.offboarded]);
}

/** With `@lifecycleStatus` among them, for proposed changes and the audit trail. */
export function valuesOf(state: ProductState): Properties {
  return { ...state.properties, '@lifecycleStatus': verifiedStatus(state) };
}

/** Nothing of a product is verified before its first verification. */
export function verifiedValuesOf(record: ProductDraft['base']): Properties {
  return record.version === 0 ? {} : valuesOf(record);
}
