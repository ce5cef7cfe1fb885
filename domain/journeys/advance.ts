import { compileConditions } from '../conditions/compile.ts';
import type { Facts } from '../conditions/facts.ts';
import { decidedReviews } from './approval.ts';
import { awaitedBy, sealedSteps, upstreamOf } from './dependencies.ts';
import {
  hasEnded,
  isLeftOut,
  isOver,
  stepFinder,
  type Journey,
  type Outcome,
  type Step,
  type StepStatus,
} from './journey.ts';
import { verifies, withAncestors, type Plan, type PlanNode, type TaskNode } from './plan.ts';
import { resetStep } from './reopen.ts';
import { withTaskResults } from './task-results.ts';

interface Situation {
  /** The conditions of the step and of everything above it hold. */
  applies: boolean;
  /** Everything that it waits for is over. */
  reached: boolean;
  parentLeftOut: boolean;
  childStarted: boolean;
  childrenOver: boolean;
  /** It is paused, or something above it is. */
  paused: boolean;
  /** It verifies, and an earlier verifying task was undone with it and is in error too. */
  failedTogether: boolean;
}

/** The whole rule of movement: where one step should be, given where it is and what is around it. */
function nextStatus(node: PlanNode, step: Step, situation: Situation): StepStatus {
  const { applies, reached, parentLeftOut, childStarted, childrenOver } = situation;
  const { status } = step;
  const working = situation.paused ? 'Paused' : 'In Progress';
  // An approval does not cover work that came back after it was given.
  if (status === 'Done' && step.decision && !reached) return 'Not Started';
  if (status === 'Done' && (node.level === 'task' || childrenOver)) return 'Done';
  if (!applies) {
    if (isLeftOut(step)) return status;
    if (step.startedAt !== null) return 'Descoped';
    // Until its turn comes, the data that its conditions read may not have been collected.
    return reached || parentLeftOut ? 'Skipped' : 'Not Started';
  }
  if (status === 'Error' && situation.failedTogether) return status;
  // A stage or process that has to wait again is still under way if work was done in it.
  if (!reached) return childStarted ? working : 'Not Started';
  if (node.level !== 'task') return childrenOver ? 'Done' : working;
  return status === 'Error' ? status : working;
}

/** An approval or a verification also waits for work that came back behind a completed task. */
function isGate(plan: Plan, node: PlanNode): boolean {
  return (
    node.level === 'task' && (node.definition.taskType === 'ReviewAndApprovalTask' || verifies(plan, node))
  );
}

function moveTo(step: Step, status: StepStatus, now: string): void {
  step.status = status;
  step.error = null;
  step.endedAt = isOver(step) ? now : null;
  if (status === 'Not Started') Object.assign(step, resetStep(step));
  if (status === 'In Progress' || status === 'Paused' || status === 'Done') step.startedAt ??= now;
  if (status !== 'Paused') step.pause = null;
  // If it comes back, it starts afresh: the job that it waited for may never report again.
  if (status === 'Descoped') step.awaits = null;
}

/** The steps whose conditions hold, with those of everything above them. */
function applyingSteps(plan: Plan, stepOf: (node: PlanNode) => Step, facts: Facts): Set<PlanNode> {
  const chosen = ({ branchOf }: TaskNode): boolean =>
    !branchOf || decidedReviews(plan, stepOf, branchOf.outcome as Outcome).includes(branchOf.review);
  // After a rejection, nothing goes on but the branch for it.
  const afterRejection = plan.tasks
    .filter((task) => task.branchOf?.outcome === 'Reject' && chosen(task))
    .flatMap(withAncestors);

  const applying = new Set<PlanNode>();
  for (const node of plan.nodes) {
    if (node.parent && !applying.has(node.parent)) continue;
    if (afterRejection.length > 0 ? !afterRejection.includes(node) : node.level === 'task' && !chosen(node))
      continue;
    if (compileConditions(node.definition.conditions)(facts)) applying.add(node);
  }
  return applying;
}

/**
 * Judges every condition on the latest data and moves whatever can move: work starts, is skipped or
 * descoped, or comes back, and what waits for work that came back waits again.
 */
export function advance(plan: Plan, journey: Journey, facts: Facts, now: string): Journey {
  if (hasEnded(journey)) return journey;
  const steps = journey.steps.map((step) => ({ ...step }));
  const stepOf = stepFinder(steps);
  const over = (node: PlanNode): boolean => isOver(stepOf(node));

  const failedToVerify = (node: PlanNode): boolean =>
    node.level === 'task' && stepOf(node).status === 'Error' && verifies(plan, node);

  const applying = applyingSteps(plan, stepOf, withTaskResults(plan, journey, facts));

  // A step is settled after what it waits for; the schema has no cycle. Work is settled from the tasks up,
  // and being left out from the top down.
  const settled = sealedSteps(plan, stepOf);
  const settle = (node: PlanNode): void => {
    if (settled.has(node)) return;
    settled.add(node);
    const awaited = isGate(plan, node) ? [...upstreamOf(node)] : awaitedBy(node);
    const applies = applying.has(node);
    const excludedParent = node.parent && !applying.has(node.parent) ? [node.parent] : [];
    [...awaited, ...(applies ? node.children : excludedParent)].forEach(settle);
    const step = stepOf(node);
    const status = nextStatus(node, step, {
      applies,
      reached: awaited.every(over),
      parentLeftOut: excludedParent.map(stepOf).some(isLeftOut),
      childStarted: node.children.some((child) => stepOf(child).startedAt !== null),
      childrenOver: node.children.every(over),
      paused: [journey, ...withAncestors(node).map(stepOf)].some(({ pause }) => pause),
      failedTogether: failedToVerify(node) && awaited.some(failedToVerify),
    });
    if (status !== step.status) moveTo(step, status, now);
  };
  plan.nodes.forEach(settle);

  const finished = plan.nodes.every(over);
  return { ...journey, steps, ...(finished && { status: 'Done', endedAt: now, pause: null }) };
}

/** The tasks before a verification that were left out, but whose conditions hold for these facts. */
export function skippedTasksThatApply(plan: Plan, journey: Journey, facts: Facts): TaskNode[] {
  const stepOf = stepFinder(journey.steps);
  const [sealed, applying] = [
    sealedSteps(plan, stepOf),
    applyingSteps(plan, stepOf, withTaskResults(plan, journey, facts)),
  ];
  return plan.tasks.filter((task) => sealed.has(task) && applying.has(task) && isLeftOut(stepOf(task)));
}
