import { findEntityIdOfDraft } from '../../db/entities.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { mergeProperties } from '../../domain/entities/merge.ts';
import { mergeRoleAndLayers, valuesOf } from '../../domain/entities/role-and-layers.ts';
import {
  changesBetween,
  concealChanges,
  type ProposedChange,
} from '../../domain/entities/proposed-changes.ts';
import { notFound } from '../../domain/refusal.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';
import { getDraft, getEntity, getEntityVersion } from './read.ts';
import { sidesOf } from './verify-draft.ts';

/** What verifying the draft would change in today's record. For a closed draft, what it changed in its own. */
export async function proposedChanges(ctx: Context, draft: Draft): Promise<ProposedChange[]> {
  const entity = await (draft.status === 'InProgress'
    ? getEntity(ctx, draft.entityId)
    : getEntityVersion(ctx, draft.entityId, draft.baseVersion));
  const { records, sides } = await sidesOf(ctx, draft, entity);
  const { properties, conflicts } = mergeProperties(sides);
  const { roleAndLayers, conflicts: accessConflicts } = mergeRoleAndLayers(records);
  return changesBetween(valuesOf(entity), valuesOf({ ...roleAndLayers, properties }), [
    ...conflicts,
    ...accessConflicts,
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
