import { api } from '../api/client.ts';
import type { Change } from '../forms/changes.tsx';
import type { PolicyKind } from '../forms/dictionary.ts';
import { textOf, type Properties } from '../forms/values.ts';

/** A product or a deal, as a journey has it. With no `draft`, the journey has not touched it. */
export interface Holding {
  id: string;
  name: string;
  status: string;
  /** The version of the verified record, or 0 if the holding exists only in this journey. */
  version: number;
  properties: Properties;
  draft?: { id: string; version: number };
}

interface Ids {
  entityId: string;
  journeyId: string;
}

interface Save {
  properties?: Properties;
  version?: number;
  currentLifecycleStatus?: 'Offboarding';
}

/** One interface for products and deals, which behave alike but have different routes. */
export interface Holdings {
  kind: 'product' | 'deal';
  policyKind: PolicyKind;
  title: string;
  permissions: { read: string; edit: string };
  verified: (entityId: string) => Promise<Holding[]>;
  drafts: (journeyId: string) => Promise<(Required<Holding> & { isOpen: boolean })[]>;
  create: (ids: Ids, properties: Properties, requirementSetId: string) => Promise<unknown>;
  /** Gives the draft's id. */
  open: (id: string, journeyId: string) => Promise<string>;
  save: (id: string, draftId: string, save: Save) => Promise<unknown>;
  discard: (id: string, draftId: string) => Promise<unknown>;
  changes: (id: string, draftId: string) => Promise<{ changes: Change[] }>;
  resolve: (holding: Holding, draftId: string, resolutions: Properties) => Promise<unknown>;
}

const PRODUCT_DRAFT = '/productcommand/api/product/{productId}/draft/{productDraftId}';
const DEAL_DRAFT = '/dealscommand/api/deals/{dealId}/drafts/{dealDraftId}';

function productName({ type, family }: { type: string | null; family: string | null }): string {
  return type ?? family ?? 'Product';
}

/** A deal has no name of its own, so it goes by the value that looks most like one. */
function dealName({ properties }: { properties: Properties }): string {
  const [, named] = Object.entries(properties).find(([datakey]) => /name$/i.test(datakey)) ?? [];
  return textOf(named ?? Object.values(properties)[0]) || 'Deal';
}

export const products: Holdings = {
  kind: 'product',
  policyKind: 'productPolicy',
  title: 'Products',
  permissions: { read: 'ProductAccessAndSearch', edit: 'ProductEdit' },
  verified: async (entityId) =>
    (await api.get('/api/v1/entities/{entityId}/products', { entityId })).map((product) => ({
      ...product,
      name: productName(product),
      status: product.lifecycleStatus,
    })),
  drafts: async (journeyId) =>
    (await api.get('/productquery/api/product/draft/journey/{journeyId}', { journeyId })).map((draft) => ({
      ...{ id: draft.sourceProductId, name: productName(draft), version: draft.sourceProductVersion },
      ...{ status: draft.currentLifecycleStatus, properties: draft.properties, draft },
      isOpen: draft.status === 'InProgress',
    })),
  create: (ids, properties) => api.post('/productcommand/api/product', { data: { ...ids, properties } }),
  open: async (productId, journeyId) =>
    (
      await api.post('/productcommand/api/product/{productId}/draft/journey/{journeyId}', {
        productId,
        journeyId,
      })
    ).id,
  save: (productId, productDraftId, data) => api.put(PRODUCT_DRAFT, { productId, productDraftId, data }),
  discard: (productId, productDraftId) => api.delete(PRODUCT_DRAFT, { productId, productDraftId }),
  changes: (_id, productDraftId) =>
    api.get('/productquery/api/product/draft/proposedChanges/{productDraftId}', { productDraftId }),
  resolve: ({ id: productId, version }, productDraftId, dataConflictResolutions) =>
    api.put(`${PRODUCT_DRAFT}/conflicts`, {
      ...{ productId, productDraftId },
      data: { productVersion: version, dataConflictResolutions },
    }),
};

export const deals: Holdings = {
  kind: 'deal',
  policyKind: 'dealPolicy',
  title: 'Deals',
  permissions: { read: 'DealAccessAndSearch', edit: 'DealEdit' },
  verified: async (entityId) =>
    (await api.get('/dealsquery/api/deals/entity/{entityId}', { entityId })).map((deal) => ({
      ...deal,
      name: dealName(deal),
    })),
  drafts: async (journeyId) =>
    (await api.get('/dealsquery/api/deals/drafts/journey/{journeyId}', { journeyId })).map((draft) => ({
      ...{ id: draft.dealId, name: dealName(draft), version: 0 },
      ...{ status: draft.currentLifecycleStatus, properties: draft.properties, draft },
      isOpen: draft.status === 'InProgress',
    })),
  create: (ids, properties, requirementSetId) =>
    api.post('/dealscommand/api/deals', { data: { ...ids, properties, requirementSetId } }),
  open: async (dealId, journeyId) =>
    (await api.post('/dealscommand/api/deals/{dealId}/drafts', { dealId, data: { journeyId } })).id,
  save: (dealId, dealDraftId, dealDraft) => api.put(DEAL_DRAFT, { dealId, dealDraftId, data: { dealDraft } }),
  discard: (dealId, dealDraftId) => api.delete(DEAL_DRAFT, { dealId, dealDraftId }),
  changes: (dealId, dealDraftId) =>
    api.get('/api/v1/deals/{dealId}/drafts/{dealDraftId}/proposed-changes', { dealId, dealDraftId }),
  resolve: ({ id: dealId, version }, dealDraftId, dataConflictResolutions) =>
    api.put('/api/v1/deals/{dealId}/drafts/{dealDraftId}/conflicts', {
      ...{ dealId, dealDraftId },
      data: { dealVersion: version, dataConflictResolutions },
    }),
};
