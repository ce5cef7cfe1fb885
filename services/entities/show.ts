import * as store from '../../db/entities.ts';
import { findJourneyHead } from '../../db/journeys.ts';
import { concealRecord, type Concealed } from '../../domain/access/conceal.ts';
import type { Draft, Entity } from '../../domain/entities/entity.ts';
import type { JourneyLine } from '../../domain/journeys/journey.ts';
import { limits } from '../../domain/limits.ts';
import { invalid, notFound } from '../../domain/refusal.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';
import { getDraft, getEntity, getEntityVersion, type DraftRef } from './read.ts';

// Records for an answer: without the fields that the caller may not see. Rules need them whole, from read.ts.

/** The journeys are left out for a caller who may not read journeys. */
export async function showEntity(
  ctx: Context,
  entityId: string,
): Promise<{ entity: Concealed<Entity>; journeys: JourneyLine[] }> {
  const { db, caller } = ctx;
  const [hidden, found] = await Promise.all([
    hiddenFields(ctx),
    store.findEntityWithJourneys(db, caller, entityId),
  ]);
  if (!found) throw notFound(`Entity ${entityId}`);
  const { journeys, ...entity } = found;
  return {
    entity: concealRecord(hidden, entity),
    journeys: caller.permissions.has('JourneyAccess') ? journeys : [],
  };
}

export async function showEntityVersion(
  ctx: Context,
  id: string,
  version: number,
): Promise<Concealed<Entity>> {
  return concealRecord(await hiddenFields(ctx), await getEntityVersion(ctx, id, version));
}

export async function showDraft(ctx: Context, ref: DraftRef): Promise<Concealed<Draft>> {
  return concealRecord(await hiddenFields(ctx), await getDraft(ctx, ref));
}

export async function showDrafts(ctx: Context, entityId: string): Promise<Concealed<Draft>[]> {
  await getEntity(ctx, entityId);
  const hidden = await hiddenFields(ctx);
  return (await store.listDrafts(ctx.db, ctx.caller, entityId)).map((draft) => concealRecord(hidden, draft));
}

/**
 * The drafts of a journey, of some entities, or of those entities in that journey. An unknown id in `entityIds`
 * finds nothing, where an unknown `entityId` or `journeyId` is refused.
 */
export async function searchDrafts(
  ctx: Context,
  { journeyId, entityId, entityIds }: { journeyId?: string; entityId?: string; entityIds: string[] },
): Promise<Concealed<Draft>[]> {
  const { db, caller } = ctx;
  const sought = { journeyId, entityIds: entityIds.concat(entityId ?? []) };
  if (journeyId === undefined && sought.entityIds.length === 0)
    throw invalid('journeyId', 'REQUIRED', 'is required, unless entityId or entityIds names an entity.');
  if (entityId !== undefined) await getEntity(ctx, entityId);
  if (journeyId !== undefined && !(await findJourneyHead(db, caller, journeyId)))
    throw notFound(`Journey ${journeyId}`);
  const drafts = await store.searchDrafts(db, caller, sought, limits.page + 1);
  if (drafts.length > limits.page)
    throw invalid(
      'entityIds',
      'TOO_MANY',
      `more drafts match than the limit of ${limits.page}. Name fewer entities.`,
    );
  const hidden = await hiddenFields(ctx);
  return drafts.map((draft) => concealRecord(hidden, draft));
}
