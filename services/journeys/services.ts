import { own } from '../../domain/collections.ts';
import { cancel } from '../../domain/journeys/commands.ts';
import type { TaskDefinition } from '../../domain/journeys/schema.ts';
import type { ServiceName } from '../../domain/journeys/services.ts';
import type { Change } from '../context.ts';
import { factsOfDraft, factsOfEntity } from '../entities/facts.ts';
import { getDraft, getEntity } from '../entities/read.ts';
import { scheduleReviews } from '../reviews/schedule-reviews.ts';
import { offboardEntity } from './life-cycle.ts';
import type { LockedCase, Moved } from './move.ts';
import { verifyEntity } from './verify-entity.ts';

/** A service runs with its task already marked done. It gives what it made of the journey or the draft. */
type Service = (change: Change, locked: LockedCase, task: TaskDefinition) => Promise<Partial<Moved>>;

export const services: Record<ServiceName, Service> = {
  async verifyEntity(change, locked) {
    await verifyEntity(change, locked);
    return { draft: await getDraft(change, locked.journey) };
  },

  async evaluateReviewDates(change, { journey, draft }) {
    // Once verified, the record also has what other journeys changed meanwhile.
    const facts = await (draft.status === 'InProgress'
      ? factsOfDraft(change, draft)
      : factsOfEntity(change, await getEntity(change, journey.entityId)));
    await scheduleReviews(change, journey, facts);
    return {};
  },

  async offboardEntity(change, { journey }) {
    await offboardEntity(change, journey);
    return {};
  },

  cancelJourney: async ({ now }, { journey }, { name, properties }) => ({
    journey: cancel(journey, { by: null, reason: own(properties, 'reason') ?? name }, now),
  }),
};
