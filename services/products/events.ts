import { differences } from '../../domain/entities/merge.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { echo, type EchoType, type NewEvent } from '../../domain/events.ts';
import {
  traitsOf,
  type Product,
  type ProductDraft,
  type ProductKind,
} from '../../domain/products/product.ts';
import type { Change } from '../context.ts';

type Action = 'created' | 'draftcreated' | 'draftupdated' | 'draftrejected' | 'verified';

interface Subject {
  product: Product;
  draft?: ProductDraft;
}

/** The events of a draft are its product's, so that one id gives the whole trail. */
function eventAbout({ product, draft }: Subject): Omit<NewEvent, 'type'> {
  return {
    resourceType: traitsOf(product.kind).resourceType,
    resourceId: product.id,
    entityId: product.entityId,
    journeyId: draft?.journeyId,
    details: { version: product.version, ...(draft && { draftId: draft.id, draftVersion: draft.version }) },
  };
}

export function productEvent(
  action: Action,
  subject: Subject,
  values?: [before: Properties, after: Properties],
): NewEvent {
  const type = traitsOf(subject.product.kind).eventPrefix + action;
  return { type, ...eventAbout(subject), ...(values && differences(...values)) };
}

/** Fen-X's further names for what happens to a product or a deal. */
const echoes = {
  addedWithDraft: { product: ['product:draftcreated'], deal: ['deals:dealdraftcreated'] },
  addedWithoutJourney: { product: ['product:managedcreated'], deal: [] },
  conflictsResolved: { product: ['product:draftconflictsresolved'], deal: [] },
  setToOffboard: { product: ['product:draftoffboarded'], deal: [] },
  draftVerified: { product: ['product:draftverified'], deal: [] },
  deletionAsked: { product: ['product:draftsetfordeletion'], deal: [] },
  draftDropped: { product: ['product:draftdeleted'], deal: ['deals:dealdraftdeleted'] },
  discarded: { product: ['product:deleted', 'product:productInstanceDeleted'], deal: ['deals:dealdeleted'] },
} satisfies Record<string, Record<ProductKind, EchoType[]>>;

export function announce({ record }: Change, occasion: keyof typeof echoes, subject: Subject): void {
  for (const type of echoes[occasion][subject.product.kind]) record(echo(type, eventAbout(subject)));
}
