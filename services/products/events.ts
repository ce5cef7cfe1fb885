import { differences } from '../../domain/entities/merge.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import type { NewEvent } from '../../domain/events.ts';
import { traitsOf, type Product, type ProductDraft } from '../../domain/products/product.ts';

type Action = 'created' | 'draftcreated' | 'draftupdated' | 'draftrejected' | 'verified';

/** The events of a draft are its product's, so that one id gives the whole trail. */
export function productEvent(
  action: Action,
  { product, draft }: { product: Product; draft?: ProductDraft },
  values?: [before: Properties, after: Properties],
): NewEvent {
  const { eventPrefix, resourceType } = traitsOf(product.kind);
  return {
    type: eventPrefix + action,
    resourceType,
    resourceId: product.id,
    entityId: product.entityId,
    journeyId: draft?.journeyId,
    details: { version: product.version, ...(draft && { draftId: draft.id, draftVersion: draft.version }) },
    ...(values && differences(...values)),
  };
}
