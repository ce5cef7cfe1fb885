import { compileConditions } from '../conditions/compile.ts';
import type { Facts } from '../conditions/facts.ts';
import {
  hasEnded,
  isLeftOut,
  isOver,
  stepFinder,
  type Journey,
  type Step,
  type StepStatus,
} from './journey.ts';
import { withAncestors, type Plan, type PlanNode } from './plan.ts';

interface Situation {
  /** The conditions of the step and of everything above it hold. */
  applies: boolean;
  /** Everything that it waits for is over. */
  reached: boolean;
  childrenOver: boolean;
}

/** The whole rule of movement: where one step should be, given where it is and what is around it. */
function nextStatus(node: PlanNode, step: Step, { applies, reached, childrenOver }: Situation): StepStatus {
  const { status } = step;
  if (status === 'Done' && (node.level === 'task' || childrenOver)) return 'Done';
  if (!applies) {
    if (isLeftOut(step)) return status;
    if (step.startedAt !== null) return 'Descoped';
    // Until its turn comes, the data that its conditions read may not have been collected.
    return reached ? 'Skipped' : 'Not Started';
  }
  if (!reached) return 'Not Started';
  if (node.level !== 'task') return childrenOver ? 'Done' : 'In Progress';
  return status === 'Error' || status === 'Paused' ? status : 'In Progress';
}

function moveTo(step: Step, status: StepStatus, now: string): void {
  step.status = status;
  step.error = null;
  step.endedAt = isOver(step) ? now : null;
  if (status === 'Not Started') step.startedAt = null;
  if (status === 'In Progress' || status === 'Done') step.startedAt ??= now;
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

  const applying = new Set<PlanNode>();
  for (const node of plan.nodes) {
    const inherited = !node.parent || applying.has(node.parent);
    if (inherited && compileConditions(node.definition.conditions)(facts)) applying.add(node);
  }

  // A step is settled after its children and after what it waits for; the schema has no cycle.
  const settled = new Set<PlanNode>();
  const settle = (node: PlanNode): void => {
    if (settled.has(node)) return;
    settled.add(node);
    const awaited = withAncestors(node).flatMap(({ waitsFor }) => waitsFor);
    [...awaited, ...node.children].forEach(settle);
    const step = stepOf(node);
    const status = nextStatus(node, step, {
      applies: applying.has(node),
      reached: awaited.every(over),
      childrenOver: node.children.every(over),
    });
    if (status !== step.status) moveTo(step, status, now);
  };
  plan.nodes.forEach(settle);

  const finished = plan.nodes.every(over);
  return { ...journey, steps, ...(finished && { status: 'Done', endedAt: now }) };
}
