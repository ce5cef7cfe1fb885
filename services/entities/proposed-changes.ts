import { findEntityIdOfDraft } from '../../db/entities.ts';
import { own } from '../../domain/collections.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { differences, mergeProperties } from '../../domain/entities/merge.ts';
import type { Value } from '../../domain/entities/properties.ts';
import { notFound } from '../../domain/refusal.ts';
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

/** What verifying the draft would change in today's record. For a closed draft, what it changed in its own. */
export async function proposedChanges(ctx: Context, draft: Draft): Promise<ProposedChange[]> {
  const entity = await (draft.status === 'InProgress'
    ? getEntity(ctx, draft.entityId)
    : getEntityVersion(ctx, draft.entityId, draft.baseVersion));
  const { properties, conflicts } = mergeProperties(await sidesOf(ctx, draft, entity));
  const { before, after } = differences(entity.properties, properties);
  const conflicting = new Set(conflicts.map(({ datakey }) => datakey));
  return Object.keys(after).map((datakey) => ({
    datakey,
    current: own(before, datakey) ?? undefined,
    proposed: own(after, datakey) ?? undefined,
    inConflict: conflicting.has(datakey),
  }));
}

export async function getProposedChanges(
  ctx: Context,
  draftId: string,
): Promise<{ draft: Draft; changes: ProposedChange[] }> {
  const entityId = await findEntityIdOfDraft(ctx.db, ctx.caller, draftId);
  if (entityId === undefined) throw notFound(`Draft ${draftId}`);
  const draft = await getDraft(ctx, { entityId, draftId });
  return { draft, changes: await proposedChanges(ctx, draft) };
}
