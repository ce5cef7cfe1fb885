import {
  findBatch,
  findBatchEntities,
  findSearches,
  listBatches,
  type BatchFilter,
} from '../../db/screening/batches.ts';
import { findScreeningEntities } from '../../db/screening/entities.ts';
import {
  findDecisions,
  findMatches,
  findMatchesById,
  tallyMatches,
  type Tally,
} from '../../db/screening/matches.ts';
import { findOpenMatches } from '../../db/screening/open-matches.ts';
import { concealProperties } from '../../domain/access/conceal.ts';
import { groupBy, mapValues, unique } from '../../domain/collections.ts';
import { limits } from '../../domain/limits.ts';
import { notFound } from '../../domain/refusal.ts';
import type { Batch, BatchEntity, Search } from '../../domain/screening/batch.ts';
import type { Match } from '../../domain/screening/match.ts';
import { hitKeyOf } from '../../domain/screening/party-hit.ts';
import { concealMatch, concealSubject } from '../../domain/screening/subject-of-entity.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';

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
  const tallies = (await tallyMatches(ctx.db, batch.id)).filter(({ batchEntityId }) =>
    seen.has(batchEntityId),
  );
  return { ...batch, searches, entities, tallies };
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

/** `earlier` is the decision that a person who decides this match would replace, or did. */
export type ShownMatch = Match & { earlier?: Match };

export type EntityWithMatches = BatchEntity & { matches: ShownMatch[] };

async function withEarlierDecisions(
  { db }: Context,
  batch: Batch,
  entities: readonly BatchEntity[],
  matches: readonly Match[],
): Promise<ShownMatch[]> {
  if (matches.length === 0) return [];
  const partyOf = new Map(entities.map(({ id, screeningEntityId }) => [id, screeningEntityId ?? '']));
  const keyOf = (match: Match): string =>
    hitKeyOf({ ...match, screeningEntityId: partyOf.get(match.batchEntityId) ?? '' });
  const partyIds = unique(matches.map(({ batchEntityId }) => partyOf.get(batchEntityId) ?? '')).filter(
    Boolean,
  );
  const latest = new Map(
    (batch.status === 'Open' ? await findDecisions(db, partyIds) : []).map((each) => [hitKeyOf(each), each]),
  );
  const earlierIds = matches.flatMap(({ earlierId, carriedFrom }) => earlierId ?? carriedFrom ?? []);
  const stored = new Map((await findMatchesById(db, earlierIds)).map((each) => [each.id, each]));
  return matches.map((match) => {
    const decision = latest.get(keyOf(match));
    const isElsewhere = decision?.decidedAt && decision.id !== match.id;
    const earlier = isElsewhere ? decision : stored.get(match.earlierId ?? match.carriedFrom ?? '');
    return { ...match, earlier: earlier?.decidedAt ? earlier : undefined };
  });
}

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
    await withEarlierDecisions(ctx, batch, entities, found),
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
