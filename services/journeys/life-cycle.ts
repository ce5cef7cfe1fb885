import type { JourneyHead } from '../../domain/journeys/journey.ts';
import { lifeCycleOf } from '../../domain/journeys/life-cycle.ts';
import type { PlannedJourney } from '../../domain/journeys/planned.ts';
import type { Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { runHooks } from '../plug-ins.ts';
import { journeysOfEntity } from './read.ts';

/** From the journeys that the caller may see. */
export async function lifeCycleStatus(
  ctx: Context,
  entityId: string,
): Promise<{ status: ReturnType<typeof lifeCycleOf>; journeys: PlannedJourney<JourneyHead>[] }> {
  const { offboardedAt } = await getEntity(ctx, entityId);
  const journeys = await journeysOfEntity(ctx, entityId);
  const restricted = (await runHooks('isRestricted', ctx, entityId)).includes(true);
  const heads = journeys.map(({ journey }) => journey);
  return { journeys, status: lifeCycleOf(heads, { offboarded: offboardedAt !== null, restricted }) };
}
