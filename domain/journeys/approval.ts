import type { Actor } from '../access/caller.ts';
import { forbidden, invalid } from '../refusal.ts';
import { quote } from '../wording.ts';
import { tasksAfter, upstreamOf } from './dependencies.ts';
import { stepFinder, type Decision, type Journey, type Outcome, type Step } from './journey.ts';
import { purposeOf, takesFollowUp } from './life-cycle.ts';
import { roleOf, tasksIn, type Plan, type PlanNode, type TaskNode } from './plan.ts';

function isReview(node: PlanNode): node is TaskNode {
  return node.level === 'task' && node.definition.taskType === 'ReviewAndApprovalTask';
}

/** The tasks before this one in which a person supplied something. */
function workBefore(plan: Plan, task: TaskNode): TaskNode[] {
  return plan.tasks.filter((each) => upstreamOf(task).has(each) && roleOf(plan, each) !== 'checks');
}

function tasksOnCheckerList(plan: Plan, task: TaskNode): TaskNode[] {
  return tasksIn((task.definition.checkerTaskList ?? []).flatMap((key) => plan.byKey.get(key) ?? []));
}

/**
 * Nobody checks their own work. An API client may stand for many people, so it is held only to the
 * `checkerTaskList`; a person's review also covers the work before it, and every edit of the draft.
 */
export function requireFourEyes(
  plan: Plan,
  journey: Journey,
  task: TaskNode,
  actor: Actor,
  editors: readonly string[],
): void {
  const stepOf = stepFinder(journey.steps);
  const strict = actor.kind === 'user' && isReview(task);
  const listed = tasksOnCheckerList(plan, task);
  const checked = strict && listed.length === 0 ? workBefore(plan, task) : listed;
  const own = checked.find((each) => actor.id !== null && stepOf(each).completedBy === actor.id);
  if (!own && !(strict && editors.includes(actor.id ?? ''))) return;
  const cause = own ? `you completed ${quote(own.definition.name)}` : 'you edited the draft';
  throw forbidden(`Four eyes: ${cause}, so someone else must do ${quote(task.definition.name)}.`);
}

/** `follows` and `listing` say what a rejection leads to, each in its own kind of journey. */
export function requireFittingChoices(
  type: string,
  { outcome, follows, listing }: Partial<Pick<Decision, 'outcome' | 'follows' | 'listing'>>,
): void {
  const refuse = (member: string, value: string, use: string): never => {
    const cause =
      outcome === 'Reject'
        ? `is for rejecting ${use}, and this journey has the type ${quote(type)}.`
        : 'goes only with the outcome Reject.';
    throw invalid(member, 'NOT_APPLICABLE', `${cause} Leave it out.`, value);
  };
  if (follows && !(outcome === 'Reject' && takesFollowUp(type)))
    refuse('follows', follows, 'a review or a screening alert');
  if (listing && !(outcome === 'Reject' && purposeOf(type) === 'Onboarding'))
    refuse('listing', listing, 'an onboarding');
}

/** Where work is sent back to: the tasks that the review checks or, with no list, the last ones before it. */
export function tasksToRedo(plan: Plan, journey: Journey, review: TaskNode): TaskNode[] {
  const stepOf = stepFinder(journey.steps);
  const done = (task: TaskNode): boolean => stepOf(task).status === 'Done';
  const listed = tasksOnCheckerList(plan, review).filter(done);
  if (listed.length > 0) return listed;
  const work = workBefore(plan, review).filter(done);
  const data = work.filter(({ definition }) => definition.taskType === 'PolicyTask');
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
