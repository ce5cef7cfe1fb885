import { setOffboarded } from '../../db/entities.ts';
import type { JourneyHead } from '../../domain/journeys/journey.ts';
import { lifeCycleOf } from '../../domain/journeys/life-cycle.ts';
import type { PlannedJourney } from '../../domain/journeys/planned.ts';
import type { Change, Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { journeysOfEntity } from './read.ts';

/** From the journeys that the caller may see. */
export async function lifeCycleStatus(
  ctx: Context,
  entityId: string,
): Promise<{ status: ReturnType<typeof lifeCycleOf>; journeys: PlannedJourney<JourneyHead>[] }> {
  const { offboardedAt } = await getEntity(ctx, entityId);
  const journeys = await journeysOfEntity(ctx, entityId);
  return {
    journeys,
    status: lifeCycleOf(
      journeys.map(({ journey }) => journey),
      offboardedAt !== null,
    ),
  };
}

/** The record stays. Onboarding the client again undoes it. */
export async function offboardEntity(
  change: Change,
  { id: journeyId, entityId }: JourneyHead,
): Promise<void> {
  if ((await getEntity(change, entityId, true)).offboardedAt !== null) return;
  await setOffboarded(change.db, entityId, change.now);
  change.record({
    type: 'entitydata:offboarded',
    resourceType: 'Entity',
    resourceId: entityId,
    entityId,
    journeyId,
  });
}
