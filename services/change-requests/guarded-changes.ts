import type { RequestDetails } from '../../domain/change-requests/request.ts';
import { unique } from '../../domain/collections.ts';
import { limits } from '../../domain/limits.ts';
import { invalid, type Fault } from '../../domain/refusal.ts';
import { stoppedBy } from '../../domain/screening/provider.ts';
import type { Context, LiveContext } from '../context.ts';
import type { DraftRef } from '../entities/index.ts';
import { lockMovableReview, moveReview } from '../reviews/index.ts';
import { planOverride, storeOverride, type OverrideRequest } from '../risk/index.ts';
import {
  changeProvider,
  findNamedParties,
  isProviderMonitoring,
  removeProvider,
  setMonitoring,
  type ProviderChange,
} from '../screening/index.ts';
import { requireRestriction } from '../standing/index.ts';
import { transact } from '../transact.ts';
import { applyOrAsk, needsSecondPerson } from './ask.ts';

// The operations that can weaken a check. Each returns the warnings that say which changes wait.

export function switchMonitoring(
  ctx: Context,
  given: { entities: string[]; enable: boolean; providers?: string[]; reason?: string },
): Promise<Fault[]> {
  const { entities, enable, providers = [], reason } = given;
  return transact(ctx, async (change) => {
    if (enable || !(await needsSecondPerson(change, 'StopMonitoring'))) {
      await setMonitoring(change, entities, enable, providers, reason);
      return [];
    }
    if (entities.length > limits.changeRequests) {
      const cause = `each needs a second person's approval, so name at most ${limits.changeRequests} at a time.`;
      throw invalid('entities', 'TOO_LARGE', cause);
    }
    const notices = [];
    for (const { legalEntityId, ...seenAs } of await findNamedParties(change, entities)) {
      const details = { legalEntityId, providerIds: unique(providers) };
      const wanted = { kind: 'StopMonitoring', subject: legalEntityId, details, reason, ...seenAs } as const;
      notices.push(...(await applyOrAsk(change, wanted)));
    }
    return notices;
  });
}

/** If switching off has to wait, the other members change at once. So no secret is kept in a request. */
export function editProvider(
  ctx: LiveContext,
  providerId: string,
  members: ProviderChange,
  reason?: string,
): Promise<Fault[]> {
  return transact(ctx, async (change) => {
    const how = stoppedBy(members);
    const waits =
      how &&
      (await needsSecondPerson(change, 'StopProviderMonitoring')) &&
      (await isProviderMonitoring(change, providerId));
    const atOnce = waits ? { ...members, active: undefined, ongoing: undefined } : members;
    if (!waits || Object.values(atOnce).some((value) => value !== undefined))
      await changeProvider({ ...ctx, ...change }, providerId, () => atOnce, reason);
    if (!waits) return [];
    const details = { providerId, how };
    return applyOrAsk(change, { kind: 'StopProviderMonitoring', subject: providerId, details, reason });
  });
}

export function deleteProvider(ctx: Context, providerId: string, reason?: string): Promise<Fault[]> {
  return transact(ctx, async (change) => {
    if (await isProviderMonitoring(change, providerId)) {
      const details = { providerId, how: 'Delete' } as const;
      return applyOrAsk(change, { kind: 'StopProviderMonitoring', subject: providerId, details, reason });
    }
    await removeProvider(change, providerId, reason);
    return [];
  });
}

export function overrideRisk(ctx: Context, ref: DraftRef, request: OverrideRequest): Promise<Fault[]> {
  return transact(ctx, async (change) => {
    const plan = await planOverride(change, ref, request);
    if (!plan.lowering || !(await needsSecondPerson(change, 'LowerRisk'))) {
      await storeOverride(change, plan);
      return [];
    }
    const { id: draftId, entityId, journeyId } = plan.draft;
    const details = { ...plan.lowering, entityId, draftId };
    const { reason } = request;
    return applyOrAsk(change, { kind: 'LowerRisk', subject: draftId, details, entityId, journeyId, reason });
  });
}

export function rescheduleReview(
  ctx: Context,
  id: string,
  launchAt: string,
  reason?: string,
): Promise<Fault[]> {
  return transact(ctx, async (change) => {
    const review = await lockMovableReview(change, id);
    if (Date.parse(launchAt) <= Math.max(Date.parse(review.launchAt), Date.parse(change.now))) {
      await moveReview(change, review, launchAt, reason);
      return [];
    }
    const { id: reviewId, entityId, journeyType, launchAt: from } = review;
    const details = { reviewId, journeyType, from, to: launchAt };
    return applyOrAsk(change, { kind: 'PostponeReview', subject: reviewId, details, entityId, reason });
  });
}

export function askToLift(
  ctx: Context,
  { entityId, restrictionId, until }: Omit<RequestDetails['LiftRestriction'], 'cause'>,
  reason: string,
): Promise<Fault[]> {
  return transact(ctx, async (change) => {
    const { id, cause } = await requireRestriction(change, entityId, restrictionId);
    const details = { entityId, restrictionId: id, cause, until };
    return applyOrAsk(change, { kind: 'LiftRestriction', subject: id, details, entityId, reason });
  });
}
