import {
  findBatch,
  findBatchEntities,
  findSearches,
  listBatches,
  type BatchFilter,
} from '../../db/screening/batches.ts';
import { findScreeningEntities } from '../../db/screening/entities.ts';
import { findMatches, tallyMatches, type Tally } from '../../db/screening/matches.ts';
import { findOpenMatches } from '../../db/screening/open-matches.ts';
import { concealProperties } from '../../domain/access/conceal.ts';
import { groupBy, mapValues } from '../../domain/collections.ts';
import { limits } from '../../domain/limits.ts';
import { notFound } from '../../domain/refusal.ts';
import type { Batch, BatchEntity, Search } from '../../domain/screening/batch.ts';
import { concealMatch, concealSubject } from '../../domain/screening/subject-of-entity.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { withOtherDecisions, type ShownMatch } from './earlier-decisions.ts';

export async function getBatch({ db, caller }: Context, id: string, lock = false): Promise<Batch> {
  const batch = await findBatch(db, caller, id, lock);
  if (!batch) throw notFound(`Batch ${id}`);
  return batch;
}

/** What the caller may see of a batch. The counts are of that too. */
export interface BatchView extends Batch {
  searches: Search[];
  entities: BatchEntity[];
  tallies: Tally[];
  /** What the tallies leave out: matches that are not ruled out on parties that the caller may not see, and old copies. */
  hiddenMatchesCount: number;
  replacedMatchesCount: number;
}

async function seenEntities(ctx: Context, batchId: string, ids?: string[]): Promise<BatchEntity[]> {
  const hidden = await hiddenFields(ctx);
  return (await findBatchEntities(ctx.db, ctx.caller, batchId, { ids })).map((each) => ({
    ...concealSubject(hidden, each),
    materiality: mapValues(each.materiality, (properties) => concealProperties(hidden, properties)),
  }));
}

async function viewOf(ctx: Context, batch: Batch): Promise<BatchView> {
  // The searches first: one that has answered has all of its matches stored.
  const searches = await findSearches(ctx.db, batch.id);
  const entities = await seenEntities(ctx, batch.id);
  const seen = new Set(entities.map(({ id }) => id));
  const all = await tallyMatches(ctx.db, batch.id);
  const isSeen = ({ batchEntityId }: Tally): boolean => seen.has(batchEntityId);
  const current = all.filter(({ replacedBy }) => !replacedBy);
  return {
    ...batch,
    searches,
    entities,
    tallies: current.filter(isSeen),
    hiddenMatchesCount: current.filter((each) => !isSeen(each) && each.status !== 'No Match').length,
    replacedMatchesCount: all.filter((each) => each.replacedBy && isSeen(each)).length,
  };
}

export async function viewBatch(ctx: Context, id: string): Promise<BatchView> {
  return viewOf(ctx, await getBatch(ctx, id));
}

export async function viewBatches(ctx: Context, filter: BatchFilter, limit: number): Promise<BatchView[]> {
  const views: BatchView[] = [];
  for (const batch of await listBatches(ctx.db, ctx.caller, filter, limit))
    views.push(await viewOf(ctx, batch));
  return views;
}

export async function viewLatestBatch(
  ctx: Context,
  filter: BatchFilter & { journeyId: string },
): Promise<BatchView> {
  const [latest] = await viewBatches(ctx, filter, 1);
  if (!latest) throw notFound(`A batch of journey ${filter.journeyId}`);
  return latest;
}

export type EntityWithMatches = BatchEntity & { matches: ShownMatch[] };

export async function entitiesOfBatch(
  ctx: Context,
  batchId: string,
  ids?: string[],
): Promise<EntityWithMatches[]> {
  const batch = await getBatch(ctx, batchId);
  const entities = await seenEntities(ctx, batchId, ids);
  const found = await findMatches(
    ctx.db,
    entities.map(({ id }) => id),
  );
  const matches = groupBy(
    await withOtherDecisions(ctx, batch, entities, found),
    ({ batchEntityId }) => batchEntityId,
  );
  const hidden = await hiddenFields(ctx);
  return entities.map((entity) => ({
    ...entity,
    matches: (matches.get(entity.id) ?? []).map((match) => concealMatch(hidden, match)),
  }));
}

export async function entityOfBatch(ctx: Context, batchId: string, id: string): Promise<EntityWithMatches> {
  const [entity] = await entitiesOfBatch(ctx, batchId, [id]);
  if (!entity) throw notFound(`Entity ${id} of batch ${batchId}`);
  return entity;
}

export async function matchOfBatch(
  ctx: Context,
  batchId: string,
  entityId: string,
  id: string,
): Promise<ShownMatch> {
  const match = (await entityOfBatch(ctx, batchId, entityId)).matches.find((each) => each.id === id);
  if (!match) throw notFound(`Match ${id}`);
  return match;
}

export async function batchesOfEntity(
  ctx: Context,
  legalEntityId: string,
  onlyWithTrueMatches?: boolean,
): Promise<BatchView[]> {
  const views = await viewBatches(ctx, { legalEntityId, onlyWithTrueMatches }, limits.list);
  if (views.length === 0 && (await findScreeningEntities(ctx.db, ctx.caller, [legalEntityId])).length === 0)
    await getEntity(ctx, legalEntityId);
  return views;
}

export async function openMatches(
  ctx: Context,
  page: Parameters<typeof findOpenMatches>[2],
): ReturnType<typeof findOpenMatches> {
  const { items, total } = await findOpenMatches(ctx.db, ctx.caller, page);
  const hidden = await hiddenFields(ctx);
  return { items: items.map((each) => concealSubject(hidden, each)), total };
}
