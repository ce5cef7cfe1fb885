import * as store from '../../db/entities.ts';
import { concealRecord, type Concealed } from '../../domain/access/conceal.ts';
import type { Draft, Entity } from '../../domain/entities/entity.ts';
import type { JourneyLine } from '../../domain/journeys/journey.ts';
import { notFound } from '../../domain/refusal.ts';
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
