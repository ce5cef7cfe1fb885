import { listJourneys } from '../../db/journeys.ts';
import { deleteReview, findDueReviews, findReview, updateReview } from '../../db/reviews.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { launchDueReviewsJob, type LaunchedPage } from '../../domain/jobs/launch-due-reviews.ts';
import { hasEnded } from '../../domain/journeys/journey.ts';
import { UNEXPECTED_ERROR } from '../../domain/refusal.ts';
import type { Change, StepContext } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { implementJob } from '../jobs.ts';
import { schemasOfType, startJourneys } from '../journeys/index.ts';
import { asRefusal, transact } from '../transact.ts';
import { reviewEvent } from './schedule-reviews.ts';

const PAGE = 50;

/** The journey and the review's link to it commit together, under the entity's lock: so it launches once. */
async function launchReview(change: Change, id: string, entityId: string): Promise<number> {
  const entity = await getEntity(change, entityId, true);
  const review = await findReview(change.db, change.caller, id);
  if (review?.journeyId !== null || review.launchAt > change.now) return 0;
  if (entity.offboardedAt !== null) {
    await deleteReview(change.db, id);
    change.record(reviewEvent('removed', review, { before: { dueDate: review.dueAt } }));
    return 0;
  }

  const { journeyType: type } = review;
  const open = (await listJourneys(change.db, change.caller, { entityId })).find(
    (each) => each.type === type && !hasEnded(each),
  );
  const launched = open
    ? undefined
    : await startJourneys(change, entity, await schemasOfType(change, entity, type), {});
  const journeyId = open?.id ?? launched?.journeys[0]?.journeyId ?? null;
  await updateReview(change.db, id, { journeyId, error: null });
  change.record(reviewEvent('launched', { ...review, journeyId }));
  return launched?.journeys.length ?? 0;
}

/** Launches one page of the reviews that are due. One that fails keeps its cause, and holds up no other. */
async function launchReviews(platform: StepContext): Promise<LaunchedPage> {
  const { db, log } = platform;
  const due = await findDueReviews(db, new Date().toISOString(), PAGE);
  let [launched, failed] = [0, 0];
  for (const { id, tenantId, entityId } of due) {
    platform.attempt.progress({ launched, failed });
    try {
      launched += await transact({ ...platform, caller: systemCaller(tenantId) }, (change) =>
        launchReview(change, id, entityId),
      );
    } catch (error) {
      const refusal = asRefusal(error);
      if (refusal?.data.kind === 'unavailable') throw error;
      log[refusal ? 'warn' : 'error']({ error, reviewId: id }, 'A review that is due could not be launched.');
      await updateReview(db, id, {
        error: refusal?.message ?? UNEXPECTED_ERROR,
        attemptedAt: new Date().toISOString(),
      });
      failed += 1;
    }
  }
  return { launched, failed, more: due.length === PAGE };
}

export const launchDueReviewsSteps = implementJob(launchDueReviewsJob, { steps: { launchReviews } });
