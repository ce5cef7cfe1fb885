import { factsOf, type Facts } from '../../domain/conditions/facts.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { looksBeyondDraft } from '../../domain/journeys/consequences.ts';
import type { Journey } from '../../domain/journeys/journey.ts';
import { completedWaits, withOutsideValues } from '../../domain/journeys/outside-values.ts';
import type { Plan } from '../../domain/journeys/plan.ts';
import type { Change } from '../context.ts';
import { factsOfDraft, getEntity, getEntityVersion, ownFactsOf } from '../entities/index.ts';

/** What a journey's conditions are judged on, beside the results of its tasks. */
export async function factsOfJourney(
  change: Change,
  plan: Plan,
  journey: Journey,
  draft: Draft,
): Promise<Facts> {
  const facts = looksBeyondDraft(plan) ? await factsOfDraft(change, draft) : ownFactsOf(draft);
  const waits = completedWaits(plan, journey);
  if (waits.length === 0) return facts;
  const base = await getEntityVersion(change, draft.entityId, draft.baseVersion);
  const verified = await getEntity(change, draft.entityId);
  const sides = { base: base.properties, draft: draft.properties, verified: verified.properties };
  return factsOf(draft.type, withOutsideValues(sides, waits), facts.sources);
}
