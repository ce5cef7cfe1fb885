import { saveEntityVersion, updateDraft } from '../../db/entities.ts';
import { requirePermission } from '../../domain/access/caller.ts';
import { mapValues, own, sameData } from '../../domain/collections.ts';
import type { Draft, Entity } from '../../domain/entities/entity.ts';
import {
  changedSide,
  differences,
  mergeProperties,
  type Conflict,
  type Sides,
} from '../../domain/entities/merge.ts';
import { inScopeOnly, type Pins } from '../../domain/entities/pins.ts';
import { compact, type Properties } from '../../domain/entities/properties.ts';
import { Refusal } from '../../domain/refusal.ts';
import { listOf } from '../../domain/wording.ts';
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

function conflictRefusal(entity: Entity, conflicts: Conflict[]): Refusal {
  const message =
    `The verified record has changed since this draft was taken, and they conflict on ` +
    `${listOf(conflicts.map(({ datakey }) => datakey))}. Resolve the conflicts on the draft.`;
  const details: DataConflicts = { entityVersion: entity.version, conflicts };
  return new Refusal({ kind: 'conflict', message, details });
}

async function baseOf(ctx: Context, draft: Draft, entity: Entity): Promise<Entity> {
  return entity.version === draft.baseVersion ? entity : getEntityVersion(ctx, entity.id, draft.baseVersion);
}

export async function sidesOf(ctx: Context, draft: Draft, entity: Entity): Promise<Sides<Properties>> {
  const base = await baseOf(ctx, draft, entity);
  return { base: base.properties, draft: draft.properties, verified: entity.properties };
}

/** The draft laid over today's verified record, or a refusal that lists the conflicts. */
async function merge(
  change: Change,
  draft: Draft,
  entity: Entity,
  resolutions: Properties,
): Promise<Pins & { properties: Properties; edited: boolean }> {
  const sides = await sidesOf(change, draft, entity);
  const { properties, conflicts } = mergeProperties(sides, resolutions);
  if (conflicts.length > 0) throw conflictRefusal(entity, conflicts);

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
    await judgementOfDraft(change, draft, undefined, properties),
    { properties: novel },
    before,
  );
  return { ...accepted, edited: Object.keys(novel).length > 0 };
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
    change.record(draftEvent('updated', rebased, draft.properties, edited ? undefined : 'merge'));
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
    const { properties, policies } = await merge(change, draft, entity, request.resolutions ?? {});
    // Whichever side assessed it last, the risk must be true to the merged data.
    const base = await baseOf(change, draft, entity);
    const risk = await reassessed(
      change,
      changedSide({ base: base.risk, draft: draft.risk, verified: entity.risk }),
      properties,
    );
    const next: Entity = {
      ...entity,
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
      ...differences(entity.properties, properties),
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
