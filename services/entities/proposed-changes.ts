import { findEntityIdOfDraft } from '../../db/entities.ts';
import { concealValue } from '../../domain/access/conceal.ts';
import type { HiddenFields } from '../../domain/access/hidden-fields.ts';
import { own, sameData } from '../../domain/collections.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { differences, mergeProperties, type Conflict } from '../../domain/entities/merge.ts';
import { mergePlacement, valuesOf } from '../../domain/entities/placement.ts';
import type { Properties, Value } from '../../domain/entities/properties.ts';
import { notFound } from '../../domain/refusal.ts';
import { hiddenFields } from '../access/hidden-fields.ts';
import type { Context } from '../context.ts';
import { getDraft, getEntity, getEntityVersion } from './read.ts';
import { sidesOf } from './verify-draft.ts';

export interface ProposedChange {
  datakey: string;
  /** In the verified record. */
  current?: Value;
  proposed?: Value;
  inConflict: boolean;
}

export function changesBetween(
  current: Properties,
  proposed: Properties,
  conflicts: readonly Conflict[],
): ProposedChange[] {
  const { before, after } = differences(current, proposed);
  const conflicting = new Set(conflicts.map(({ datakey }) => datakey));
  return Object.keys(after).map((datakey) => ({
    datakey,
    current: own(before, datakey) ?? undefined,
    proposed: own(after, datakey) ?? undefined,
    inConflict: conflicting.has(datakey),
  }));
}

/** Only what changes where the caller can see. */
export function concealChanges(hidden: HiddenFields, changes: readonly ProposedChange[]): ProposedChange[] {
  return changes
    .map(({ current, proposed, ...change }) => ({
      ...change,
      current: concealValue(hidden, change.datakey, current),
      proposed: concealValue(hidden, change.datakey, proposed),
    }))
    .filter(({ current, proposed }) => !sameData(current, proposed));
}

/** What verifying the draft would change in today's record. For a closed draft, what it changed in its own. */
export async function proposedChanges(ctx: Context, draft: Draft): Promise<ProposedChange[]> {
  const entity = await (draft.status === 'InProgress'
    ? getEntity(ctx, draft.entityId)
    : getEntityVersion(ctx, draft.entityId, draft.baseVersion));
  const { records, sides } = await sidesOf(ctx, draft, entity);
  const { properties, conflicts } = mergeProperties(sides);
  const { placement, conflicts: misplaced } = mergePlacement(records);
  return changesBetween(valuesOf(entity), valuesOf({ ...placement, properties }), [
    ...conflicts,
    ...misplaced,
  ]);
}

export async function getProposedChanges(
  ctx: Context,
  draftId: string,
): Promise<{ entityId: string; changes: ProposedChange[] }> {
  const entityId = await findEntityIdOfDraft(ctx.db, ctx.caller, draftId);
  if (entityId === undefined) throw notFound(`Draft ${draftId}`);
  const draft = await getDraft(ctx, { entityId, draftId });
  return { entityId, changes: concealChanges(await hiddenFields(ctx), await proposedChanges(ctx, draft)) };
}
