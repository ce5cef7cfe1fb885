import { memoize } from '../collections.ts';
import type { Facts, Origin } from '../conditions/facts.ts';
import { testsIn } from '../conditions/tests-in.ts';
import { quote } from '../wording.ts';
import { advance } from './advance.ts';
import { decidedReviews } from './approval.ts';
import { assignTeams } from './assignment.ts';
import { cancel } from './commands.ts';
import { isOver, stepFinder, type Journey } from './journey.ts';
import type { Plan } from './plan.ts';
import { updateSlaClocks } from './sla.ts';
import { withTaskResults } from './task-results.ts';

/** A rejected journey ends, once the task that its review has for that outcome is over. */
function endIfRejected(plan: Plan, journey: Journey, now: string): Journey {
  const stepOf = stepFinder(journey.steps);
  const [review] = decidedReviews(plan, stepOf, 'Reject');
  if (!review || journey.status === 'Cancelled') return journey;
  const branch = plan.tasks.find(
    ({ branchOf }) => branchOf?.review === review && branchOf.outcome === 'Reject',
  );
  if (branch && !isOver(stepOf(branch))) return journey;
  const { by = null, message } = stepOf(review).decision ?? {};
  return cancel(
    journey,
    { by, reason: `Rejected in ${quote(review.definition.name)}`, comment: message },
    now,
  );
}

/** All that follows from a command: steps move, teams are assigned, and clocks start and stop. */
export function applyConsequences(plan: Plan, journey: Journey, facts: Facts, now: string): Journey {
  const moved = endIfRejected(plan, advance(plan, endIfRejected(plan, journey, now), facts, now), now);
  return updateSlaClocks(plan, assignTeams(plan, moved, withTaskResults(plan, moved, facts)), now);
}

const atHand: readonly Origin[] = ['entityData', 'currentDataGroupItem', 'entityDataMetadata', 'taskResult'];

/** Whether `applyConsequences` can ask about more than the draft's own data and risk. */
export const looksBeyondDraft = memoize(({ nodes, tasks }: Plan): boolean =>
  [
    ...nodes.flatMap(({ definition }) => definition.conditions ?? []),
    ...tasks.flatMap(({ definition }) => definition.teamRules ?? []).map(({ when }) => when),
  ].some((condition) => testsIn(condition).some(({ origin }) => !atHand.includes(origin))),
);
