import { findPartyDrafts } from '../../db/associations.ts';
import { requirePermission } from '../../domain/access/caller.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { applyChanges, type EntityType, type Properties } from '../../domain/entities/properties.ts';
import { blankTie } from '../../domain/ownership/association.ts';
import type { Subject } from '../../domain/policy/assess.ts';
import type { PolicyKind, Target } from '../../domain/policy/policy.ts';
import { globalFirst } from '../../domain/policy/scope.ts';
import { traitsOf, type ProductKind } from '../../domain/products/product.ts';
import { invalid } from '../../domain/refusal.ts';
import { getVersion } from '../configuration/index.ts';
import type { Context } from '../context.ts';
import { getDraft, judgementOf, judgementOfDraft } from '../entities/index.ts';
import { getJourney } from '../journeys/index.ts';
import { judgementOfDetails, partyInJourney } from '../ownership/index.ts';
import { getProductDraft, judgementOfProduct, unsavedProduct } from '../products/index.ts';

export const formKinds = ['entity', 'relationship', 'product', 'deal'] as const;

/** Which record a form is for. With no draft, it is one that is being created. */
export interface FormRef {
  kind: (typeof formKinds)[number];
  entityType?: EntityType;
  entityId?: string;
  draftId?: string;
  journeyId?: string;
  target?: Target;
  associationType?: string;
  /** The policy of a new deal; or, for a new entity, one to try in place of its active version. */
  policy?: { id: string; number?: number };
}

export interface FormSubject {
  subject: Subject;
  policyKind: PolicyKind;
  draft?: { properties: Properties; version: number };
}

function requireParameter<T>(name: string, value: T | undefined, { kind }: FormRef): T {
  if (value === undefined)
    throw invalid(name, 'REQUIRED', `is required for this form of the kind "${kind}".`);
  return value;
}

async function clientIn(ctx: Context, journeyId: string): Promise<Draft> {
  requirePermission(ctx.caller, 'EntityDataAccessAndSearch');
  return getDraft(ctx, (await getJourney(ctx, journeyId)).journey);
}

async function ofEntity(ctx: Context, ref: FormRef, changes: Properties): Promise<FormSubject> {
  const { entityId, target } = ref;
  const inJourney = entityId !== undefined && ref.draftId === undefined;
  const draftId = inJourney
    ? (await getJourney(ctx, requireParameter('journeyId', ref.journeyId, ref))).journey.draftId
    : ref.draftId;
  if (draftId !== undefined) {
    requirePermission(ctx.caller, 'EntityDataAccessAndSearch');
    const draft = await getDraft(ctx, { entityId: requireParameter('entityId', ref.entityId, ref), draftId });
    const { subject } = await judgementOfDraft(ctx, draft, target, changes);
    return { subject, draft, policyKind: 'policy' };
  }
  const { subject } = await judgementOf(
    ctx,
    { type: requireParameter('entityType', ref.entityType, ref) },
    { target },
  );
  if (!ref.policy) return { subject, policyKind: 'policy' };
  const tried = await getVersion(ctx, 'policy', ref.policy);
  const others = subject.policies.filter(({ configurationId }) => configurationId !== tried.configurationId);
  return { subject: { ...subject, policies: [...others, tried].sort(globalFirst) }, policyKind: 'policy' };
}

async function ofRelationship(ctx: Context, ref: FormRef): Promise<FormSubject> {
  const journeyId = requireParameter('journeyId', ref.journeyId, ref);
  const sourceId = requireParameter('entityId', ref.entityId, ref);
  const client = await clientIn(ctx, journeyId);
  const party = await partyInJourney(
    { ...ctx, now: new Date().toISOString() },
    journeyId,
    sourceId,
    await findPartyDrafts(ctx.db, journeyId),
  );
  const tie = blankTie(
    sourceId,
    client.entityId,
    requireParameter('associationType', ref.associationType, ref),
  );
  return { subject: (await judgementOfDetails(ctx, party, tie)).subject, policyKind: 'policy' };
}

async function ofProduct(
  ctx: Context,
  kind: ProductKind,
  ref: FormRef,
  changes: Properties,
): Promise<FormSubject> {
  requirePermission(ctx.caller, kind === 'deal' ? 'DealAccessAndSearch' : 'ProductAccessAndSearch');
  const held =
    ref.draftId === undefined ? undefined : await getProductDraft(ctx, { kind, draftId: ref.draftId });
  const owner = await clientIn(
    ctx,
    held?.draft.journeyId ?? requireParameter('journeyId', ref.journeyId, ref),
  );
  const policyId =
    kind === 'deal' && !held ? requireParameter('requirementSetId', ref.policy?.id, ref) : undefined;
  const product =
    held?.product ??
    unsavedProduct({ kind, entityId: owner.entityId, policyId }, null, new Date().toISOString());
  const properties = applyChanges(held?.draft.properties ?? {}, changes);
  const { subject } = await judgementOfProduct(ctx, { product, draft: held?.draft, owner }, properties);
  return { subject, draft: held?.draft, policyKind: traitsOf(kind).policyKind };
}

export async function subjectOfForm(ctx: Context, ref: FormRef, changes: Properties): Promise<FormSubject> {
  if (ref.kind === 'entity') return ofEntity(ctx, ref, changes);
  if (ref.kind === 'relationship') return ofRelationship(ctx, ref);
  return ofProduct(ctx, ref.kind, ref, changes);
}
