import { own } from '../../domain/collections.ts';
import { cancel } from '../../domain/journeys/commands.ts';
import type { TaskDefinition } from '../../domain/journeys/schema.ts';
import type { ServiceName } from '../../domain/journeys/services.ts';
import { ratingOf } from '../../domain/risk/risk.ts';
import type { Change } from '../context.ts';
import { factsOfDraft, factsOfEntity } from '../entities/facts.ts';
import { getDraft, getEntity } from '../entities/read.ts';
import { verifyRelatedParties } from '../ownership/verify.ts';
import { offboardProducts } from '../products/verified.ts';
import { verifyProducts } from '../products/verify.ts';
import { scheduleReviews } from '../reviews/schedule-reviews.ts';
import { calculateRisk } from '../risk/draft-risk.ts';
import { initiateScreening } from '../screening/journey-tasks.ts';
import { disableOngoingScreening, enableOngoingScreening } from '../screening/monitoring.ts';
import { offboardEntity } from './life-cycle.ts';
import type { LockedCase, Moved } from './move.ts';
import { requireReadyToVerify } from './ready-to-verify.ts';
import { verifyEntity } from './verify-entity.ts';

/** A service runs with its task already marked done. It gives what it made of the journey or the draft. */
type Service = (change: Change, locked: LockedCase, task: TaskDefinition) => Promise<Partial<Moved>>;

export const services: Record<ServiceName, Service> = {
  async verifyEntity(change, locked) {
    await verifyEntity(change, locked);
    return { draft: await getDraft(change, locked.journey) };
  },

  async verifyRelatedParties(change, locked) {
    const draft = await requireReadyToVerify(change, locked);
    await verifyRelatedParties(change, locked.journey);
    return { draft };
  },

  async verifyProducts(change, locked) {
    const draft = await requireReadyToVerify(change, locked);
    await verifyProducts(change, locked.journey.id, draft);
    return { draft };
  },

  calculateRisk: async (change, locked, task) => ({ draft: await calculateRisk(change, locked, task) }),

  async evaluateReviewDates(change, { journey, draft }) {
    // Once verified, the record also has what other journeys changed meanwhile.
    const entity = draft.status === 'InProgress' ? undefined : await getEntity(change, journey.entityId);
    const facts = await (entity ? factsOfEntity(change, entity) : factsOfDraft(change, draft));
    await scheduleReviews(change, journey, facts, ratingOf((entity ?? draft).risk)?.reviewPeriod);
    return {};
  },

  initiateScreening: async (change, locked, task) => ({
    journey: await initiateScreening(change, locked, task),
  }),

  async enableOngoingScreening(change, locked, task) {
    await enableOngoingScreening(change, locked, task);
    return {};
  },

  async disableOngoingScreening(change, locked, task) {
    await disableOngoingScreening(change, locked, task);
    return {};
  },

  async offboardEntity(change, { journey }) {
    await offboardEntity(change, journey);
    await offboardProducts(change, journey);
    return {};
  },

  cancelJourney: async ({ now }, { journey }, { name, properties }) => ({
    journey: cancel(journey, { by: null, reason: own(properties, 'reason') ?? name }, now),
  }),
};
