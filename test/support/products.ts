import { field, properties, publish } from './cases.ts';
import type { Client } from './client.ts';

export const PRODUCTS = '/productcommand/api/product';
export const DEALS = '/dealscommand/api/deals';

/** All that the baseline requires of a product. */
export const account = { productFamily: 'Accounts', productType: 'Current Account', purpose: 'Payroll' };

type Journey = { id: string; entityId: string };

function productDraftOf(api: Client, id: string, draftId: string) {
  const path = `${PRODUCTS}/${id}/draft/${draftId}`;
  return {
    id,
    draftId,
    path,
    record: () => api.get(`/productquery/api/product/${id}`),
    read: () => api.get(`/productquery/api/product/draft/${draftId}`),
    save: (values: Record<string, unknown>, more = {}) =>
      api.call('PUT', path, { properties: properties(values), ...more }),
  };
}

export async function addProduct(api: Client, journey: Journey, values: Record<string, unknown> = account) {
  const sent = { entityId: journey.entityId, journeyId: journey.id, properties: properties(values) };
  const { id, productDraftId } = await api.post(PRODUCTS, sent);
  return productDraftOf(api, id, productDraftId);
}

export async function draftProduct(api: Client, id: string, journey: Journey) {
  return productDraftOf(api, id, (await api.post(`${PRODUCTS}/${id}/draft/journey/${journey.id}`)).id);
}

/** Verified ones, which outlast the journey, each with a draft in it. */
export async function productSamples(api: Client, journey: Journey, mark: string) {
  const { entityId, id: journeyId } = journey;
  const { id: productId } = await api.post(PRODUCTS, { entityId, properties: properties({ purpose: mark }) });
  const productDraftId = (await draftProduct(api, productId, journey)).draftId;
  const policy = { name: `${mark} published`, requirements: [field('sample')] };
  const requirementSetId = await publish(api, 'dealPolicy', policy);
  const deal = { entityId, requirementSetId, properties: properties({ sample: mark }) };
  const { id: dealId } = await api.post(DEALS, deal);
  const { id: dealDraftId } = await api.post(`${DEALS}/${dealId}/drafts`, { journeyId });
  return { productId, productDraftId, requirementSetId, dealId, dealDraftId };
}
