import type { Actor } from '../access/caller.ts';
import { forbidden, invalid } from '../refusal.ts';
import { quote } from '../wording.ts';
import { sealedSteps, tasksAfter, upstreamOf } from './dependencies.ts';
import {
  hasEnded,
  isLeftOut,
  isOver,
  stepFinder,
  type Decision,
  type Journey,
  type Outcome,
  type Step,
} from './journey.ts';
import { purposeOf, takesFollowUp } from './life-cycle.ts';
import { roleOf, tasksIn, verifies, type Plan, type PlanNode, type TaskNode } from './plan.ts';
import { hasPart } from './task-parts.ts';

export function isReview({ definition }: TaskNode): boolean {
  return definition.taskType === 'ReviewAndApprovalTask';
}

export function requireReview(task: TaskNode): void {
  const { name, taskType } = task.definition;
  if (!isReview(task))
    throw invalid('taskId', 'WRONG_TASK_TYPE', `${quote(name)} is a ${taskType}, which has no outcome.`);
}

/** The tasks before this one in which a person supplied something. */
function workBefore(plan: Plan, task: TaskNode): TaskNode[] {
  return plan.tasks.filter((each) => upstreamOf(task).has(each) && roleOf(plan, each) !== 'checks');
}

function tasksOnCheckerList(plan: Plan, task: TaskNode): TaskNode[] {
  return tasksIn((task.definition.checkerTaskList ?? []).flatMap((key) => plan.byKey.get(key) ?? []));
}

/** Who has had a hand in a case, beside those who completed its tasks. */
interface Contributors {
  editors: readonly string[];
  /** Of the screening matches that the journey rests on, wherever they were decided. */
  matchDeciders: readonly string[];
}

/**
 * Nobody checks their own work. An API client may stand for many people, so it is held only to the
 * `checkerTaskList`; a person's review also covers the work before it, and all that its contributors did.
 */
export function requireFourEyes(
  plan: Plan,
  journey: Journey,
  task: TaskNode,
  { kind, id }: Actor,
  { editors, matchDeciders }: Contributors = { editors: [], matchDeciders: [] },
): void {
  if (id === null) return;
  const refuse = (cause: string): never => {
    throw forbidden(`Four eyes: ${cause}, so someone else must do ${quote(task.definition.name)}.`);
  };
  const stepOf = stepFinder(journey.steps);
  const strict = kind === 'user' && isReview(task);
  const listed = tasksOnCheckerList(plan, task);
  const checked = strict && listed.length === 0 ? workBefore(plan, task) : listed;
  const own = checked.find((each) => stepOf(each).completedBy === id);
  if (own) refuse(`you completed ${quote(own.definition.name)}`);
  if (strict && editors.includes(id)) refuse('you edited the draft');
  if (strict && matchDeciders.includes(id))
    refuse('you decided a screening match that this journey relies on');
}

/** Each of these members says what one outcome leads to, and some fit only one kind of journey. */
export function requireFittingChoices(
  type: string,
  { outcome, follows, listing, sendBackTo }: Partial<Decision>,
): void {
  const refuse = (member: string, value: string, cause: string): never => {
    throw invalid(member, 'NOT_APPLICABLE', `${cause}. Leave it out.`, value);
  };
  const onlyFor = (use: string): string =>
    outcome === 'Reject'
      ? `is for rejecting ${use}, and this journey has the type ${quote(type)}`
      : 'goes only with the outcome Reject';
  if (follows && !(outcome === 'Reject' && takesFollowUp(type)))
    refuse('follows', follows, onlyFor('a review or a screening alert'));
  if (listing && !(outcome === 'Reject' && purposeOf(type) === 'Onboarding'))
    refuse('listing', listing, onlyFor('an onboarding'));
  if (sendBackTo && outcome !== 'SendBack')
    refuse('sendBackTo', sendBackTo, 'goes only with the outcome SendBack');
}

/** Where work is sent back to: the task that was chosen, those that the review checks, or the last one before it. */
export function tasksToRedo(plan: Plan, journey: Journey, review: TaskNode, chosenId?: string): TaskNode[] {
  const stepOf = stepFinder(journey.steps);
  const done = (task: TaskNode): boolean => stepOf(task).status === 'Done';
  if (chosenId) {
    const chosen = plan.tasks.find((task) => stepOf(task).id === chosenId);
    if (chosen && done(chosen) && upstreamOf(review).has(chosen)) return [chosen];
    const cause = `is not a completed task before ${quote(review.definition.name)}. Choose one that is.`;
    throw invalid('sendBackTo', 'INVALID_VALUE', cause, chosenId);
  }
  const listed = tasksOnCheckerList(plan, review).filter(done);
  if (listed.length > 0) return listed;
  const work = workBefore(plan, review).filter(done);
  const data = work.filter(({ definition }) => hasPart(definition, 'PolicyTask'));
  return (data.length > 0 ? data : work).slice(-1);
}

export function decidedReviews(plan: Plan, stepOf: (node: PlanNode) => Step, outcome: Outcome): TaskNode[] {
  return plan.tasks.filter(
    (task) => stepOf(task).status === 'Done' && stepOf(task).decision?.outcome === outcome,
  );
}

/** The approvals that cover the draft as it will be verified: no data task is meant to follow them. */
export function finalApprovals(plan: Plan, stepOf: (node: PlanNode) => Step): TaskNode[] {
  const addsData = (task: TaskNode): boolean =>
    roleOf(plan, task) === 'collects' && stepOf(task).status === 'Done';
  return decidedReviews(plan, stepOf, 'Approve').filter((review) => !tasksAfter(plan, review).some(addsData));
}

/** The verifying tasks that are still to come, or under way. */
export function pendingVerifications(plan: Plan, journey: Journey): TaskNode[] {
  const stepOf = stepFinder(journey.steps);
  return hasEnded(journey) ? [] : plan.tasks.filter((task) => verifies(plan, task) && !isOver(stepOf(task)));
}

/** Whether something is still to be verified on the strength of this review, with no data task in between. */
export function isFinalApproval(plan: Plan, journey: Journey, review: TaskNode): boolean {
  const stepOf = stepFinder(journey.steps);
  const dataTasks = tasksAfter(plan, review).filter(
    (task) => roleOf(plan, task) === 'collects' && !isLeftOut(stepOf(task)),
  );
  return pendingVerifications(plan, journey).some((verification) =>
    dataTasks.every((task) => stepOf(task).status !== 'Done' && !upstreamOf(verification).has(task)),
  );
}

/** The final approvals that have been given, and that can still be withdrawn. */
export function standingApprovals(plan: Plan, journey: Journey): TaskNode[] {
  const stepOf = stepFinder(journey.steps);
  // Withdrawing an approval reopens the reviews after it, which must not undo a rejection.
  if (decidedReviews(plan, stepOf, 'Reject').length > 0) return [];
  return decidedReviews(plan, stepOf, 'Approve').filter(
    (review) => isFinalApproval(plan, journey, review) && !sealedSteps(plan, stepOf).has(review),
  );
}
