import type { AccessScope } from '../../domain/access/caller.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import type { Slice } from '../../domain/overview.ts';
import type { Risk } from '../../domain/risk/risk.ts';
import { visible } from '../access-scope.ts';
import type { Db } from '../database.ts';
import type { StoredReview } from '../reviews.ts';
import type { Query } from '../types/query.ts';
import { nameParts } from './names.ts';

export type ReviewRow = StoredReview & { nameParts: Properties; risk: Risk | null };

/** The reviews, as `r`, whose journey has not been completed. */
function pending(db: Db, scope: AccessScope): Query<'reviews as r' | 'entities as e'> {
  return db('reviews as r')
    .join('entities as e', 'e.id', 'r.entityId')
    .where('r.tenantId', scope.tenantId)
    .where(visible('e', scope))
    .whereRaw(`(r.journey_id is null or (select status from journeys where id = r.journey_id) <> 'Done')`);
}

/** The soonest due first. */
export async function findReviewRows(
  db: Db,
  scope: AccessScope,
  { start = '-infinity', end = 'infinity' }: { start?: string; end?: string },
  { from, size }: Slice,
): Promise<ReviewRow[]> {
  return pending(db, scope)
    .where('r.dueAt', '>=', start)
    .where('r.dueAt', '<', end)
    .orderBy(['r.dueAt', 'r.id'])
    .offset(from)
    .limit(size)
    .select(
      'r.*',
      'e.risk',
      db.raw<Pick<StoredReview, 'journeyStatus'>>(
        '(select status from journeys where id = r.journey_id) as journey_status',
      ),
      nameParts(db, 'e'),
    );
}

/** By the index of the first of these rising instants that each is due before. */
export async function countReviews(
  db: Db,
  scope: AccessScope,
  ends: string[],
): Promise<{ period: number; count: number }[]> {
  return pending(db, scope)
    .groupByRaw('1')
    .select(
      db.raw<{ period: number }>('width_bucket(r.due_at, ?::timestamptz[]) as period', [ends]),
      db.raw<{ count: number }>('count(*) as count'),
    );
}
