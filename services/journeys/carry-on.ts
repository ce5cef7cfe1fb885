import { systemCaller } from '../../domain/access/caller.ts';
import { markDone } from '../../domain/journeys/commands.ts';
import { followThrough, looksBeyondDraft } from '../../domain/journeys/follow-through.ts';
import { hasEnded, stepFinder, type Journey, type Step } from '../../domain/journeys/journey.ts';
import type { Plan, TaskNode } from '../../domain/journeys/plan.ts';
import type { Change } from '../context.ts';
import { rejectDraft } from '../entities/drafts.ts';
import { factsOfDraft, ownFactsOf } from '../entities/facts.ts';
import { rejectPartyDrafts } from '../ownership/party-drafts.ts';
import { rejectProductDrafts } from '../products/reject.ts';
import { refreshRisk } from '../risk/draft-risk.ts';
import { leaveScreening } from '../screening/journey-end.ts';
import type { Moved } from './move.ts';
import { taskKinds } from './task-kinds.ts';

/** A task that a person reopened waits for a person, whatever it says. */
function mayCompleteItself({ definition }: TaskNode, step: Step, earlier: Step): boolean {
  if (step.status !== 'In Progress') return false;
  const justStarted = earlier.startedAt !== step.startedAt && step.reopening === null;
  return taskKinds[definition.taskType].completesItself ?? (definition.autocomplete === true && justStarted);
}

/** Where a journey comes to rest after a command, once every task that needs nobody has completed itself. */
export async function carryOn(
  given: Change,
  plan: Plan,
  moved: Required<Moved>,
  before: Journey,
): Promise<Journey> {
  // What follows does not depend on what the caller may see.
  const change = { ...given, caller: systemCaller(given.caller.tenantId) };
  const was = stepFinder(before.steps);
  const looked = new Set<TaskNode>();
  let { journey } = moved;
  let draft = await refreshRisk(change, plan, journey, moved.draft);

  for (;;) {
    const facts = looksBeyondDraft(plan) ? await factsOfDraft(change, draft) : ownFactsOf(draft);
    journey = followThrough(plan, journey, facts, change.now);
    const stepOf = stepFinder(journey.steps);
    const task = plan.tasks.find(
      (each) => !looked.has(each) && mayCompleteItself(each, stepOf(each), was(each)),
    );
    if (!task) break;
    looked.add(task);
    const kind = taskKinds[task.definition.taskType];
    const checked = await kind.whatIsMissing(change, draft, task.definition);
    draft = checked.draft;
    if (checked.faults.length > 0 || (await kind.needsALook?.(change, draft))) continue;
    await kind.onDone?.(change, draft);
    journey = markDone(journey, stepOf(task).id, null, change.now);
  }

  if (journey.status === 'Cancelled' && draft.status === 'InProgress') await rejectDraft(change, journey);
  if (hasEnded(journey)) await rejectPartyDrafts(change, journey.id);
  if (hasEnded(journey)) await rejectProductDrafts(change, journey.id);
  if (hasEnded(journey) && !hasEnded(before) && draft.status !== 'Verified')
    await leaveScreening(change, journey);
  return journey;
}
