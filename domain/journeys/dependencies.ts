import { memoize } from '../collections.ts';
import type { Step } from './journey.ts';
import { runs, withAncestors, type Plan, type PlanNode, type TaskNode } from './plan.ts';

/** All that must be over before this step starts. */
export function awaitedBy(node: PlanNode): PlanNode[] {
  return withAncestors(node).flatMap(({ waitsFor }) => waitsFor);
}

/** Every step that this one waits for, directly or through others. */
export const upstreamOf = memoize((node: PlanNode): ReadonlySet<PlanNode> => {
  const found = new Set(awaitedBy(node));
  for (const each of found) for (const next of [...each.children, ...awaitedBy(each)]) found.add(next);
  return found;
});

/** Every task that waits for this one, directly or through others. */
export function tasksAfter(plan: Plan, task: TaskNode): TaskNode[] {
  const dependsOnIt: (node: PlanNode) => boolean = memoize(
    (node: PlanNode) => node === task || [...node.children, ...awaitedBy(node)].some(dependsOnIt),
  );
  return plan.tasks.filter((each) => each !== task && dependsOnIt(each));
}

/** What led to a verification is history: its draft is closed, so none of it could be done again. */
export function sealedSteps(plan: Plan, stepOf: (node: PlanNode) => Step): Set<PlanNode> {
  const verifications = plan.tasks.filter(
    (task) => runs(task, 'verifyEntity') && stepOf(task).status === 'Done',
  );
  return new Set(verifications.flatMap((task) => [task, ...upstreamOf(task)]));
}
