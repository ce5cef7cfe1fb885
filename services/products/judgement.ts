import { guardSave } from '../../domain/access/guard-save.ts';
import { changedFieldsOf } from '../../domain/entities/changed-fields.ts';
import type { EntityData } from '../../domain/entities/entity.ts';
import type { Pins } from '../../domain/entities/pins.ts';
import { applyChanges, type Properties } from '../../domain/entities/properties.ts';
import { traitsOf, type Product, type ProductDraft } from '../../domain/products/product.ts';
import { invalid } from '../../domain/refusal.ts';
import { riskFacts } from '../../domain/risk/risk.ts';
import { hiddenFields } from '../access/index.ts';
import type { Change, Context } from '../context.ts';
import { acceptSave, judgementOf, type Judgement, type SaveRequest } from '../entities/index.ts';

/** What policy needs to know of a product. With no draft, it is judged by the versions that are active now. */
export interface Owned {
  product: Product;
  draft?: ProductDraft;
  owner: EntityData;
}

export async function judgementOfProduct(
  ctx: Context,
  { product, draft, owner }: Owned,
  properties: Properties = (draft ?? product).properties,
): Promise<Judgement> {
  const base = product.version === 0 ? {} : (draft?.base ?? product).properties;
  const sources = {
    relatedClient: owner.properties,
    entityDataMetadata: riskFacts(owner.risk),
    changedFields: changedFieldsOf(base, properties),
  };
  const judgement = await judgementOf(
    ctx,
    { type: owner.type, policies: draft?.policies, dataGroups: draft?.dataGroups },
    { sources },
    traitsOf(product.kind).policyKind,
  );
  if (product.policyId === null) return judgement;

  const policies = judgement.subject.policies.filter((each) => each.configurationId === product.policyId);
  if (policies.length > 0) return { ...judgement, subject: { ...judgement.subject, policies } };
  const cause = `no deal policy with the id ${product.policyId} has an active version. Publish it first.`;
  throw invalid('requirementSetId', 'NO_ACTIVE_VERSION', cause, product.policyId);
}

export type ProductValues = Pick<SaveRequest, 'properties' | 'jurisdictions' | 'categories'>;

/** Checks the values sent. With no `before`, the product is being created. */
export async function acceptValues(
  change: Change,
  owned: Owned,
  { properties: sent, jurisdictions, categories }: ProductValues,
  before?: Properties,
): Promise<Pins & { properties: Properties }> {
  const hidden = await hiddenFields(change, traitsOf(owned.product.kind).policyKind);
  const properties = guardSave(hidden, sent, before);
  const judgement = await judgementOfProduct(change, owned, applyChanges(before ?? {}, properties));
  return acceptSave(change, judgement, { properties, jurisdictions, categories }, before);
}
