import { saveEntityVersion, updateDraft } from '../../db/entities.ts';
import { requirePermission } from '../../domain/access/caller.ts';
import { sameData } from '../../domain/collections.ts';
import type { Draft, Entity, EntityData } from '../../domain/entities/entity.ts';
import { changedSide, differences, type Sides } from '../../domain/entities/merge.ts';
import { inScopeOnly } from '../../domain/entities/pins.ts';
import { mergeRoleAndLayers, valuesOf } from '../../domain/entities/role-and-layers.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { echo } from '../../domain/events.ts';
import type { Change, Context } from '../context.ts';
import { hooksOf, runHooks } from '../plug-ins.ts';
import { transact } from '../transact.ts';
import { draftEvent } from './drafts.ts';
import { judgementOfDraft } from './judgement.ts';
import { mergeUnderPolicy, resolutionsFor, type Resolving } from './merge-under-policy.ts';
import { getEntity, getEntityVersion, lockOpenDraft, type DraftRef } from './read.ts';

async function baseOf(ctx: Context, draft: Draft, entity: Entity): Promise<Entity> {
  return entity.version === draft.baseVersion ? entity : getEntityVersion(ctx, entity.id, draft.baseVersion);
}

export async function sidesOf(
  ctx: Context,
  draft: Draft,
  entity: Entity,
): Promise<{ records: Sides<EntityData>; sides: Sides<Properties> }> {
  const base = await baseOf(ctx, draft, entity);
  return {
    records: { base, draft, verified: entity },
    sides: { base: base.properties, draft: draft.properties, verified: entity.properties },
  };
}

/** The draft laid over today's verified record, or a refusal that lists the conflicts. */
async function merge(
  change: Change,
  draft: Draft,
  entity: Entity,
  resolutions: Properties,
): Promise<Draft & { edited: boolean }> {
  const { records, sides } = await sidesOf(change, draft, entity);
  const { roleAndLayers, conflicts } = mergeRoleAndLayers(records, resolutions);
  const { edited, ...accepted } = await mergeUnderPolicy(change, {
    kind: 'policy',
    sides,
    version: entity.version,
    resolutions,
    otherConflicts: conflicts,
    judge: (properties) => judgementOfDraft(change, { ...draft, ...roleAndLayers }, undefined, properties),
  });
  const risk = changedSide({ base: records.base.risk, draft: draft.risk, verified: entity.risk });
  let merged: Draft = { ...draft, ...accepted, ...roleAndLayers, risk };
  for (const refresh of hooksOf(change, 'refreshMerged')) merged = await refresh(change, merged);
  return { ...merged, edited };
}

/** Refuses while conflicts remain. Resolving them moves the draft's base to today's verified record. */
export async function resolveConflicts(ctx: Context, ref: DraftRef, request: Resolving): Promise<void> {
  await transact(ctx, async (change) => {
    const draft = await lockOpenDraft(change, ref);
    const entity = await getEntity(change, ref.entityId);
    if (entity.version === draft.baseVersion) return;
    const resolutions = resolutionsFor(entity.version, request);
    const { edited, ...merged } = await merge(change, draft, entity, resolutions);
    if (!request.rebase && Object.keys(resolutions).length === 0) return;
    const rebased = { ...merged, baseVersion: entity.version, version: draft.version + 1 };
    await updateDraft(change.db, rebased);
    change.record({
      ...draftEvent('updated', rebased, undefined, edited ? undefined : 'merge'),
      ...differences(valuesOf(draft), valuesOf(rebased)),
    });
  });
}

/** The one way in which a verified record changes. The draft must be locked and open. Returns both as verified. */
export async function verifyLockedDraft(
  change: Change,
  draft: Draft,
  resolutions: Properties = {},
): Promise<{ entity: Entity; draft: Draft }> {
  if (draft.journeyId !== null) requirePermission(change.caller, 'EntityDataVerifyOutsideJourney');
  const entity = await getEntity(change, draft.entityId, true);
  const merged = await merge(change, draft, entity, resolutions);
  const { properties, policies, role, accessLayers, risk } = merged;
  const next: Entity = {
    ...entity,
    role,
    accessLayers,
    risk,
    properties,
    policies: inScopeOnly(policies),
    version: entity.version + 1,
  };
  const verified: Draft = { ...draft, status: 'Verified', version: draft.version + 1 };
  await saveEntityVersion(change.db, change.caller.tenantId, next, change.now);
  await updateDraft(change.db, verified);
  await runHooks('onVerified', change, entity, next);
  change.record({
    ...draftEvent('verified', verified),
    ...differences(valuesOf(entity), valuesOf(next)),
    details: { version: verified.version, entityVersion: next.version },
  });
  const about = {
    resourceType: 'Entity',
    resourceId: entity.id,
    entityId: entity.id,
    journeyId: draft.journeyId,
  };
  change.record(echo('entitydata:dataPublished', { ...about, details: { version: next.version } }));
  if (!sameData(risk, entity.risk)) {
    change.record({
      ...about,
      type: 'entitydata:riskchanged',
      before: entity.risk ?? undefined,
      after: risk,
    });
  }
  return { entity: next, draft: verified };
}

export async function verifyDraft(
  ctx: Context,
  ref: DraftRef,
  request: { resolutions?: Properties; version?: number } = {},
): Promise<void> {
  await transact(ctx, async (change) => {
    await verifyLockedDraft(change, await lockOpenDraft(change, ref, request.version), request.resolutions);
  });
}
