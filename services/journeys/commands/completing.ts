import { findEdits } from '../../../db/events.ts';
import type { Caller } from '../../../domain/access/caller.ts';
import { concealFaults } from '../../../domain/access/conceal.ts';
import { requireFittingChoices, requireFourEyes, tasksToRedo } from '../../../domain/journeys/approval.ts';
import { requireMember } from '../../../domain/journeys/assignment.ts';
import { changeStep, markDone, requireTaskStatus, type Task } from '../../../domain/journeys/commands.ts';
import { stepEvent } from '../../../domain/journeys/events.ts';
import { stepFinder, type Decision, type Journey } from '../../../domain/journeys/journey.ts';
import type { LockedJourney, PlannedJourney } from '../../../domain/journeys/planned.ts';
import { reopen } from '../../../domain/journeys/reopen.ts';
import { pluggedIn } from '../../../domain/journeys/task-kinds.ts';
import { invalid, refuseFaults } from '../../../domain/refusal.ts';
import { quote } from '../../../domain/wording.ts';
import { hiddenFields } from '../../access/index.ts';
import type { Change } from '../../context.ts';
import { remarkOf, taskOf, type Command, type CommandInput } from './command.ts';

function requireWorkable(current: PlannedJourney, input: CommandInput, caller: Caller, action: string): Task {
  const task = taskOf(current, input);
  requireMember(caller, task);
  requireTaskStatus(task, 'In Progress', action);
  return task;
}

/** Gives the number of edits that a review has to cover. */
async function checkFourEyes(
  { db, caller }: Change,
  { plan, journey }: LockedJourney,
  { node }: Task,
): Promise<number> {
  const isReview = node.definition.taskType === 'ReviewAndApprovalTask';
  const { editors, count } = isReview ? await findEdits(db, journey.id) : { editors: [], count: 0 };
  requireFourEyes(plan, journey, node, caller.actor, editors);
  return count;
}

function requireDecision({ step, node }: Task, edits: number): Decision {
  const { decision } = step;
  if (decision && decision.edits >= edits) return decision;
  const cause = decision ? 'the draft was edited after the outcome was chosen' : 'it has no outcome';
  throw invalid(
    'outcome',
    'OUTCOME_REQUIRED',
    `${quote(node.definition.name)} cannot be completed, as ${cause}. Send its reviewOutcome first.`,
  );
}

function sendBack(
  change: Change,
  { plan, journey }: LockedJourney,
  { node, step }: Task,
  comment?: string,
): Journey {
  const tasks = tasksToRedo(plan, journey, node);
  const stepOf = stepFinder(journey.steps);
  for (const task of tasks)
    change.record(stepEvent('taskreopened', journey, task, stepOf(task), { after: { comment } }));
  return reopen(plan, changeStep(journey, step.id, { decision: null }), tasks, remarkOf(change, { comment }));
}

export const completeTask: Command = {
  check(current, input, caller) {
    requireWorkable(current, input, caller, 'completed');
    if (input.outcome) decideReview.check(current, input, caller);
  },
  async apply(change, given, input) {
    const locked = input.outcome ? { ...given, ...(await decideReview.apply(change, given, input)) } : given;
    const task = taskOf(locked, input);
    const { definition } = task.node;
    const edits = await checkFourEyes(change, locked, task);
    if (definition.taskType === 'ReviewAndApprovalTask') {
      const { outcome, message } = requireDecision(task, edits);
      if (outcome === 'SendBack') return { journey: sendBack(change, locked, task, message) };
    }
    const kind = pluggedIn(change.plugIns.taskKinds.types, definition.taskType);
    const { faults, draft = locked.draft } = await kind.whatIsMissing(change, locked.draft, definition);
    if (faults.length > 0) refuseFaults(concealFaults(await hiddenFields(change), faults));
    await kind.onDone?.(change, draft);
    return { draft, journey: markDone(locked.journey, task.step.id, change.caller.actor.id, change.now) };
  },
};

/** Records the outcome of a review. It takes effect when the task is completed. */
export const decideReview: Command = {
  check(current, input, caller) {
    const { node } = requireWorkable(current, input, caller, 'decided');
    const { name, taskType } = node.definition;
    if (taskType !== 'ReviewAndApprovalTask')
      throw invalid('taskId', 'WRONG_TASK_TYPE', `${quote(name)} is a ${taskType}, which has no outcome.`);
    requireFittingChoices(current.journey.type, input);
    if (input.outcome === 'SendBack' && tasksToRedo(current.plan, current.journey, node).length === 0) {
      throw invalid(
        'outcome',
        'NOTHING_TO_REDO',
        `no completed task stands before ${quote(name)} to send the work back to.`,
      );
    }
  },
  async apply(change, locked, input) {
    const { outcome, comment: message, follows, listing } = input;
    if (!outcome) throw invalid('outcome', 'REQUIRED', 'is required.');
    const task = taskOf(locked, input);
    const edits = await checkFourEyes(change, locked, task);
    const decision = { outcome, message, follows, listing, by: change.caller.actor.id, edits };
    change.record(
      stepEvent('reviewdecided', locked.journey, task.node, task.step, {
        before: task.step.decision ?? undefined,
        after: decision,
      }),
    );
    return { journey: changeStep(locked.journey, task.step.id, { decision }) };
  },
};
