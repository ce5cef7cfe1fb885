import type { AccessScope } from '../domain/access/caller.ts';
import type { JourneyStatus } from '../domain/journeys/journey.ts';
import type { Review } from '../domain/reviews/rule.ts';
import { visible } from './access-scope.ts';
import { sql, type Db } from './database.ts';
import type { Query } from './types/query.ts';
import type { Row } from './types/rows.ts';

export interface StoredReview extends Review {
  tenantId: string;
  journeyStatus: JourneyStatus | null;
}

function reviews(db: Db, scope: AccessScope): Query<'reviews as r', StoredReview> {
  return db('reviews as r')
    .join('entities as e', 'e.id', 'r.entityId')
    .leftJoin('journeys as j', 'j.id', 'r.journeyId')
    .where(visible('e', scope))
    .select('r.*', 'j.status as journeyStatus');
}

export async function listReviews(db: Db, scope: AccessScope, entityId: string): Promise<StoredReview[]> {
  return reviews(db, scope).where('r.entityId', entityId).orderBy(['r.launchAt', 'r.id']);
}

export async function findReview(db: Db, scope: AccessScope, id: string): Promise<StoredReview | undefined> {
  return reviews(db, scope).where('r.id', id).first();
}

export async function insertReview(db: Db, tenantId: string, review: Review): Promise<void> {
  await db('reviews').insert({ ...review, tenantId });
}

export async function updateReview(
  db: Db,
  id: string,
  change: Partial<Review> & { attemptedAt?: string | null },
): Promise<void> {
  await db('reviews').where({ id }).update(change);
}

export async function deleteReview(db: Db, id: string): Promise<void> {
  await db('reviews').where({ id }).delete();
}

/** Of every tenant. One that could not be launched is tried again after an hour. */
export async function findDueReviews(
  db: Db,
  now: string,
  limit: number,
): Promise<Pick<StoredReview, 'id' | 'tenantId' | 'entityId'>[]> {
  return sql<Row<'reviews', 'id' | 'tenantId' | 'entityId'>>(
    db,
    `select id, tenant_id, entity_id from reviews
     where journey_id is null and launch_at <= :now
       and (attempted_at is null or attempted_at < cast(:now as timestamptz) - interval '1 hour')
     order by launch_at limit :limit`,
    { now, limit },
  );
}

export async function clearLaunchAttempts(db: Db, tenantId: string): Promise<void> {
  await db('reviews')
    .where({ tenantId, journeyId: null })
    .whereNotNull('attemptedAt')
    .update({ attemptedAt: null });
}

/** Never puts a review off. Gives the review, unless another change has already made it due as soon. */
export async function saveSoonerReview(
  db: Db,
  tenantId: string,
  review: Review,
): Promise<Review | undefined> {
  const [saved] = await sql<Review>(
    db,
    `insert into reviews as r (id, tenant_id, entity_id, rule_id, journey_type, counted_from, due_at, launch_at)
     values (:id, :tenantId, :entityId, :ruleId, :journeyType, :countedFrom, :dueAt, :launchAt)
     on conflict (entity_id, journey_type) do update
       set rule_id = excluded.rule_id, due_at = excluded.due_at, launch_at = least(r.launch_at, excluded.launch_at)
       where r.due_at > excluded.due_at and r.counted_from = excluded.counted_from
     returning *`,
    { ...review, tenantId },
  );
  return saved;
}

export async function moveReviewToJourney(db: Db, entityId: string, from: string, to: string): Promise<void> {
  await db('reviews').where({ entityId, journeyId: from }).update({ journeyId: to });
}
