import { systemCaller } from '../../domain/access/caller.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { markDone } from '../../domain/journeys/commands.ts';
import { applyConsequences } from '../../domain/journeys/consequences.ts';
import { hasEnded, stepFinder, type Journey, type Step } from '../../domain/journeys/journey.ts';
import type { Plan, TaskNode } from '../../domain/journeys/plan.ts';
import type { JourneyUpdate } from '../../domain/journeys/planned.ts';
import { ruleOf } from '../../domain/journeys/straight-through.ts';
import { pluggedIn } from '../../domain/journeys/task-kinds.ts';
import type { Change } from '../context.ts';
import { rejectDraft } from '../entities/index.ts';
import { runHooks } from '../plug-ins.ts';
import { factsOfJourney } from './facts.ts';
import { passByRule } from './pass-by-rule.ts';
import { refreshDraft } from './refresh-draft.ts';

/** A task that a person reopened waits for a person, whatever it says. */
function mayCompleteItself(
  { plugIns }: Change,
  { definition }: TaskNode,
  step: Step,
  earlier: Step,
): boolean {
  if (step.status !== 'In Progress') return false;
  const justStarted = earlier.startedAt !== step.startedAt && step.reopening === null;
  return (
    pluggedIn(plugIns.taskKinds.types, definition.taskType).completesItself ??
    ((definition.autocomplete === true || ruleOf(definition) !== undefined) && justStarted)
  );
}

/** Judges the journey's conditions on the draft, and moves whatever can move. */
export async function moveSteps(
  change: Change,
  plan: Plan,
  journey: Journey,
  draft: Draft,
): Promise<Journey> {
  return applyConsequences(plan, journey, await factsOfJourney(change, plan, journey, draft), change.now);
}

/** Completes a task in progress, unless it lacks something or has something for a person to review. */
export async function completeIfNothingIsMissing(
  change: Change,
  { journey, draft: given }: Required<JourneyUpdate>,
  task: TaskNode,
): Promise<Required<JourneyUpdate>> {
  const kind = pluggedIn(change.plugIns.taskKinds.types, task.definition.taskType);
  const { faults, draft = given } = await kind.whatIsMissing(change, given, task.definition);
  if (faults.length > 0 || (await kind.needsReview?.(change, draft))) return { journey, draft };
  await kind.onDone?.(change, draft);
  return { journey: markDone(journey, stepFinder(journey.steps)(task).id, null, change.now), draft };
}

/** Starts the steps that follow a command, and completes every task that needs nobody. */
export async function autoCompleteTasks(
  given: Change,
  plan: Plan,
  moved: Required<JourneyUpdate>,
  before: Journey,
): Promise<Journey> {
  // What follows does not depend on what the caller may see.
  const change = { ...given, caller: systemCaller(given.caller.tenantId) };
  const was = stepFinder(before.steps);
  const checkedTasks = new Set<TaskNode>();
  let { journey } = moved;
  let draft = await refreshDraft(change, plan, journey, moved.draft);

  for (;;) {
    journey = await moveSteps(change, plan, journey, draft);
    const stepOf = stepFinder(journey.steps);
    const task = plan.tasks.find(
      (each) => !checkedTasks.has(each) && mayCompleteItself(change, each, stepOf(each), was(each)),
    );
    if (!task) break;
    checkedTasks.add(task);
    const rule = ruleOf(task.definition);
    ({ journey, draft } = rule
      ? await passByRule(change, { journey, draft }, task, rule, given.caller.actor)
      : await completeIfNothingIsMissing(change, { journey, draft }, task));
  }

  if (journey.status === 'Cancelled' && draft.status === 'InProgress') await rejectDraft(change, journey);
  if (hasEnded(journey) && !hasEnded(before)) await runHooks('onJourneyEnd', change, journey, draft);
  return journey;
}
