import type { Draft } from '../../domain/entities/entity.ts';
import type { Plan } from '../../domain/journeys/plan.ts';
import type { Journey } from '../../domain/journeys/journey.ts';
import type { Change } from '../context.ts';
import { hooksOf } from '../plug-ins.ts';

/** Brings what is derived from a draft, such as its risk, up to date. */
export async function refreshDraft(
  change: Change,
  plan: Plan,
  journey: Journey,
  given: Draft,
): Promise<Draft> {
  let draft = given;
  for (const refresh of hooksOf(change, 'refreshDraft')) draft = await refresh(change, plan, journey, draft);
  return draft;
}
