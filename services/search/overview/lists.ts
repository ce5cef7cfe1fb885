import {
  findClientIds,
  findRestrictedAmong,
  journeysOfClients,
  type ClientFilter,
} from '../../../db/overview/clients.ts';
import { findJourneyRows, type JourneyFilter, type JourneyRow } from '../../../db/overview/journeys.ts';
import { findReviewRows, type ReviewRow } from '../../../db/overview/reviews.ts';
import { requirePermission } from '../../../domain/access/caller.ts';
import { concealProperties, type Concealed } from '../../../domain/access/conceal.ts';
import type { Entity } from '../../../domain/entities/entity.ts';
import { nameOf } from '../../../domain/entities/name.ts';
import type { Properties } from '../../../domain/entities/properties.ts';
import { lifeCycleOf, type LifeCycleStatus } from '../../../domain/journeys/life-cycle.ts';
import { limits } from '../../../domain/limits.ts';
import {
  endsOfReviewPeriods,
  pageOf,
  reviewPeriods,
  type Listed,
  type ReviewPeriod,
  type Slice,
} from '../../../domain/overview.ts';
import { wordsOf } from '../../../domain/search/words.ts';
import { hiddenFields } from '../../access/index.ts';
import type { Context } from '../../context.ts';
import { bestIds } from '../by-name.ts';
import { openView } from '../view.ts';

type Named<T> = T & { entityName?: string };

/** A name is client data, so it takes the permission for that, and the layers of its fields. */
export async function withNames<T extends { nameParts: Properties }>(
  ctx: Context,
  page: Listed<T>,
): Promise<Listed<Named<T>>> {
  if (!ctx.caller.permissions.has('EntityDataAccessAndSearch')) return page;
  const hidden = await hiddenFields(ctx);
  const items = page.items.map((row) => ({
    ...row,
    entityName: nameOf(concealProperties(hidden, row.nameParts)),
  }));
  return { ...page, items };
}

export async function listClients(
  ctx: Context,
  query: ClientFilter & Partial<Slice> & { name?: string },
): Promise<Listed<{ entity: Concealed<Entity>; status?: LifeCycleStatus }>> {
  const { db, caller } = ctx;
  if (query.status) requirePermission(caller, 'JourneyAccess');
  const { searcher, show } = await openView(ctx);
  const words = wordsOf(query.name ?? '');
  if (query.name?.trim() && words.length === 0) return { items: [], hasMore: false };
  const among = words.length > 0 ? await bestIds(ctx, searcher, words, limits.page) : undefined;
  const { items: ids, hasMore } = await pageOf(query, (slice) =>
    findClientIds(db, searcher, query, slice, among),
  );
  const journeys = caller.permissions.has('JourneyAccess')
    ? await journeysOfClients(db, caller, ids)
    : undefined;
  const restricted = journeys ? await findRestrictedAmong(db, caller.tenantId, ids) : [];
  const items = (await show(ids)).map((entity) => {
    const own = journeys?.filter(({ entityId }) => entityId === entity.id);
    const state = { offboarded: entity.offboardedAt !== null, restricted: restricted.includes(entity.id) };
    return { entity, status: own && lifeCycleOf(own, state) };
  });
  return { items, hasMore };
}

export async function listJourneyRows(
  ctx: Context,
  query: JourneyFilter & Partial<Slice>,
): Promise<Listed<Named<JourneyRow>>> {
  return withNames(ctx, await pageOf(query, (slice) => findJourneyRows(ctx.db, ctx.caller, query, slice)));
}

export async function listReviewRows(
  ctx: Context,
  query: Partial<Slice> & { due?: ReviewPeriod },
): Promise<Listed<Named<ReviewRow>>> {
  const ends = endsOfReviewPeriods(new Date().toISOString());
  const at = query.due && reviewPeriods.indexOf(query.due);
  const period = at === undefined ? {} : { start: ends[at - 1], end: ends[at] };
  const page = await pageOf(query, (slice) => findReviewRows(ctx.db, ctx.caller, period, slice));
  if (ctx.caller.permissions.has('EntityDataAccessAndSearch')) return withNames(ctx, page);
  return { ...page, items: page.items.map((review) => ({ ...review, risk: null })) };
}
