import { randomUUID } from 'node:crypto';
import { deleteReview, insertReview, listReviews, type StoredReview } from '../../db/reviews.ts';
import type { Facts } from '../../domain/conditions/facts.ts';
import type { NewEvent } from '../../domain/events.ts';
import { launchDueReviewsJob } from '../../domain/jobs/launch-due-reviews.ts';
import type { JourneyHead } from '../../domain/journeys/journey.ts';
import { purposeOf } from '../../domain/journeys/life-cycle.ts';
import { nextReviews, type Review } from '../../domain/reviews/rule.ts';
import { governingRating } from '../../domain/risk/risk.ts';
import { loadCatalog } from '../configuration/index.ts';
import type { Change, ServiceTask } from '../context.ts';
import { factsOfDraft, factsOfEntity, getEntity } from '../entities/index.ts';
import { wakeJob } from '../jobs.ts';

export function reviewEvent(
  action: string,
  { id, entityId, journeyId, journeyType }: Review,
  more: Partial<NewEvent> = {},
): NewEvent {
  return {
    type: `review:${action}`,
    resourceType: 'Review',
    resourceId: id,
    entityId,
    journeyId,
    details: { journeyType },
    ...more,
  };
}

/** Has due reviews launched now, without waiting for the schedule. */
export function wakeReviews(change: Change): void {
  wakeJob(change, launchDueReviewsJob, change.caller.tenantId, 'Launch the reviews that are due');
}

async function dropReviews(change: Change, reviews: readonly Review[]): Promise<void> {
  for (const review of reviews) {
    await deleteReview(change.db, review.id);
    change.record(reviewEvent('removed', review, { before: { dueDate: review.dueAt } }));
  }
}

/**
 * Sets a client's next reviews by the rules. Only onboarding, or the review itself, starts a new period:
 * otherwise any small maintenance would put the review off.
 */
async function scheduleReviews(
  change: Change,
  journey: JourneyHead,
  facts: Facts,
  riskPeriod?: number,
): Promise<void> {
  const { db, caller, now } = change;
  const entity = await getEntity(change, journey.entityId, true);
  const onboarding = purposeOf(journey.type) === 'Onboarding';
  if (entity.offboardedAt !== null && !onboarding) return;

  const existing = await listReviews(db, caller, entity.id);
  const continuing = existing.filter(
    ({ journeyType, journeyStatus }) =>
      !onboarding && journeyType !== journey.type && journeyStatus !== 'Done',
  );
  const underWay = continuing.filter(
    ({ journeyStatus }) => journeyStatus === 'In Progress' || journeyStatus === 'Paused',
  );
  const countFrom = (type: string): string =>
    continuing.find(({ journeyType }) => journeyType === type)?.countedFrom ?? now;
  const wanted = nextReviews((await loadCatalog(change)).reviewRule.values(), facts, countFrom, riskPeriod);

  const stays = (review: StoredReview): boolean =>
    underWay.includes(review) ||
    (review.journeyId === null &&
      wanted.some(({ ruleId, dueAt }) => ruleId === review.ruleId && dueAt === review.dueAt));
  await dropReviews(
    change,
    existing.filter((review) => !stays(review)),
  );
  for (const dates of wanted) {
    if (existing.some((review) => review.journeyType === dates.journeyType && stays(review))) continue;
    const review: Review = { ...dates, id: randomUUID(), entityId: entity.id, journeyId: null, error: null };
    await insertReview(db, caller.tenantId, review);
    change.record(
      reviewEvent('scheduled', review, {
        journeyId: journey.id,
        after: { dueDate: review.dueAt, launchDate: review.launchAt },
      }),
    );
    if (review.launchAt <= now) wakeReviews(change);
  }
}

export const evaluateReviewDates: ServiceTask['run'] = async (change, { journey, draft }) => {
  // Once verified, the record also has what other journeys changed meanwhile.
  const entity = draft.status === 'InProgress' ? undefined : await getEntity(change, journey.entityId);
  const facts = await (entity ? factsOfEntity(change, entity) : factsOfDraft(change, draft));
  await scheduleReviews(change, journey, facts, governingRating((entity ?? draft).risk)?.reviewPeriod);
  return {};
};

/** An offboarded client is reviewed no more. */
export async function dropReviewsOfClient(change: Change, { entityId }: JourneyHead): Promise<void> {
  await dropReviews(change, await listReviews(change.db, change.caller, entityId));
}
