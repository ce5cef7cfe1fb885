import { isLeftOut, type Step } from './journey.ts';
import type { Plan, PlanNode } from './plan.ts';

export const conditionVerdicts = ['Not Run', 'Satisfied', 'Not Satisfied'] as const;

/** The steps whose end leaves this one out, whatever its own conditions say. */
function overrulers(plan: Plan, stepOf: (node: PlanNode) => Step, node: PlanNode): PlanNode[] {
  const branchOf = node.level === 'task' ? node.branchOf : undefined;
  const outcomeOf = (task: PlanNode): string | undefined => stepOf(task).decision?.outcome;
  const parents = node.parent && isLeftOut(stepOf(node.parent)) ? [node.parent] : [];
  if (branchOf && outcomeOf(branchOf.review) !== branchOf.outcome) return [...parents, branchOf.review];
  if (branchOf?.outcome === 'Reject') return parents;
  return [...parents, ...plan.tasks.filter((task) => outcomeOf(task) === 'Reject')];
}

/** What a step's own conditions came to. They are not run before its turn, or if something else left it out. */
export function conditionVerdict(
  plan: Plan,
  stepOf: (node: PlanNode) => Step,
  node: PlanNode,
): (typeof conditionVerdicts)[number] {
  const step = stepOf(node);
  if (!node.definition.conditions?.length) return 'Not Run';
  if (!isLeftOut(step)) return step.startedAt === null ? 'Not Run' : 'Satisfied';
  const endedFirst = ({ endedAt }: Step): boolean => endedAt !== null && endedAt <= (step.endedAt ?? '');
  return overrulers(plan, stepOf, node).map(stepOf).some(endedFirst) ? 'Not Run' : 'Not Satisfied';
}
