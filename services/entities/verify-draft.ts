import { saveEntityVersion, updateDraft } from '../../db/entities.ts';
import { requirePermission } from '../../domain/access/caller.ts';
import { seesAllOf, type HiddenFields } from '../../domain/access/hidden-fields.ts';
import { mapValues, own, sameData } from '../../domain/collections.ts';
import type { Draft, Entity, EntityData } from '../../domain/entities/entity.ts';
import {
  changedSide,
  differences,
  mergeProperties,
  type Conflict,
  type Sides,
} from '../../domain/entities/merge.ts';
import { inScopeOnly, type Pins } from '../../domain/entities/pins.ts';
import { mergePlacement, valuesOf } from '../../domain/entities/placement.ts';
import { compact, type Properties } from '../../domain/entities/properties.ts';
import { forbidden, Refusal } from '../../domain/refusal.ts';
import { listOf, quote } from '../../domain/wording.ts';
import { hiddenFields } from '../access/hidden-fields.ts';
import type { Change, Context } from '../context.ts';
import { reassessed } from '../risk/models.ts';
import { transact } from '../transact.ts';
import { draftEvent } from './drafts.ts';
import { acceptSave, judgementOfDraft } from './judgement.ts';
import { getEntity, getEntityVersion, lockOpenDraft, type DraftRef } from './read.ts';

/** The `details` of a refusal for conflicts. */
export interface DataConflicts {
  entityVersion: number;
  conflicts: Conflict[];
}

function conflictRefusal(entity: Entity, all: Conflict[], hidden: HiddenFields): Refusal {
  const conflicts = all.filter(({ datakey }) => seesAllOf(hidden, datakey));
  const places = [
    listOf(conflicts.map(({ datakey }) => datakey)),
    conflicts.length < all.length && 'fields that are left to someone who holds their access layers',
  ];
  const message =
    `The verified record has changed since this draft was taken, and they conflict on ` +
    `${places.filter(Boolean).join(' and on ')}. Resolve the conflicts on the draft.`;
  const details: DataConflicts = { entityVersion: entity.version, conflicts };
  return new Refusal({ kind: 'conflict', message, details });
}

/** Choosing a side of a collection chooses its hidden cells too. */
function requireResolvable(hidden: HiddenFields, resolutions: Properties): void {
  const datakey = Object.keys(resolutions).find((each) => !seesAllOf(hidden, each));
  if (datakey === undefined) return;
  throw forbidden(`Only someone who may see all of ${quote(datakey)} resolves its conflicts. Leave it out.`);
}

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
): Promise<Pins & Omit<EntityData, 'type'> & { edited: boolean }> {
  const hidden = await hiddenFields(change);
  requireResolvable(hidden, resolutions);
  const { records, sides } = await sidesOf(change, draft, entity);
  const { properties, conflicts } = mergeProperties(sides, resolutions);
  const { placement, conflicts: misplaced } = mergePlacement(records, resolutions);
  if (conflicts.length + misplaced.length > 0)
    throw conflictRefusal(entity, [...conflicts, ...misplaced], hidden);

  // Either side has been checked already. A third value is checked like any other that is sent.
  const either = mergeProperties(sides, entity.properties).properties;
  const unresolved = mergeProperties(sides).properties;
  const novel = mapValues(resolutions, (_value, datakey) => {
    const chosen = own(properties, datakey);
    return [either, unresolved, entity.properties].some((side) => sameData(own(side, datakey), chosen))
      ? undefined
      : (chosen ?? '');
  });
  const before = mapValues({ ...properties, ...novel }, (value, datakey) =>
    Object.hasOwn(novel, datakey) ? own(unresolved, datakey) : compact(value),
  );
  const accepted = await acceptSave(
    change,
    await judgementOfDraft(change, { ...draft, ...placement }, undefined, properties),
    { properties: novel },
    before,
  );
  // Whichever side assessed it last, the risk must be true to the merged data.
  const assessed = changedSide({ base: records.base.risk, draft: draft.risk, verified: entity.risk });
  const risk = await reassessed(change, assessed, accepted.properties);
  return { ...accepted, ...placement, risk, edited: Object.keys(novel).length > 0 };
}

export interface Resolving {
  resolutions?: Properties;
  /** The version of the verified record that the resolutions were chosen against. */
  entityVersion?: number;
  /** Take the verified record's changes into the draft, even where none conflicts. */
  rebase?: boolean;
}

/** Refuses while conflicts remain. Resolving them moves the draft's base to today's verified record. */
export async function resolveConflicts(ctx: Context, ref: DraftRef, request: Resolving): Promise<void> {
  await transact(ctx, async (change) => {
    const draft = await lockOpenDraft(change, ref);
    const entity = await getEntity(change, ref.entityId);
    if (entity.version === draft.baseVersion) return;
    // A choice made against an older record says nothing about what has been verified since.
    const { entityVersion = -1 } = request;
    const resolutions =
      entityVersion === -1 || entityVersion === entity.version ? (request.resolutions ?? {}) : {};
    const { edited, ...merged } = await merge(change, draft, entity, resolutions);
    if (!request.rebase && Object.keys(resolutions).length === 0) return;
    const rebased = { ...draft, ...merged, baseVersion: entity.version, version: draft.version + 1 };
    await updateDraft(change.db, rebased);
    change.record({
      ...draftEvent('updated', rebased, undefined, edited ? undefined : 'merge'),
      ...differences(valuesOf(draft), valuesOf(rebased)),
    });
  });
}

/** The one way in which a verified record changes. */
export async function verifyDraft(
  ctx: Context,
  ref: DraftRef,
  request: { resolutions?: Properties; version?: number } = {},
): Promise<void> {
  await transact(ctx, async (change) => {
    const draft = await lockOpenDraft(change, ref, request.version);
    if (draft.journeyId !== null) requirePermission(change.caller, 'EntityDataVerifyOutsideJourney');
    const entity = await getEntity(change, ref.entityId, true);
    const merged = await merge(change, draft, entity, request.resolutions ?? {});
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
    change.record({
      ...draftEvent('verified', verified),
      ...differences(valuesOf(entity), valuesOf(next)),
      details: { version: verified.version, entityVersion: next.version },
    });
    if (!sameData(risk, entity.risk)) {
      const about = {
        resourceType: 'Entity',
        resourceId: entity.id,
        entityId: entity.id,
        journeyId: draft.journeyId,
      };
      change.record({
        ...about,
        type: 'entitydata:riskchanged',
        before: entity.risk ?? undefined,
        after: risk,
      });
    }
  });
}
