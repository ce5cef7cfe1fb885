import type { Fault } from '../refusal.ts';
import { quote } from '../wording.ts';
import { tasksAfter, upstreamOf } from './dependencies.ts';
import { isLeftOut, stepFinder, type Journey } from './journey.ts';
import type { Plan, TaskNode } from './plan.ts';
import { partsOf } from './task-parts.ts';

/** A fault with this code stops every approval of the journey, and not only the final one. */
export const RESTRICTED = 'RESTRICTED';

/** A fault that would stop verification. */
export interface VerificationFault extends Fault {
  /** The task types, or the services, in which it can be mended. */
  mendedIn?: readonly string[];
}

/** What stands against an approval, with the task that mends it if the journey has one. */
export interface Obstacle extends Fault {
  task?: { id: string; name: string };
}

export function mendedIn(kinds: readonly string[], faults: readonly Fault[]): VerificationFault[] {
  return faults.map((each) => ({ ...each, mendedIn: kinds }));
}

export function obstacleAt(journey: Journey, node: TaskNode, fault: Fault): Obstacle {
  const { id } = stepFinder(journey.steps)(node);
  return { ...fault, task: { id, name: node.definition.name } };
}

/** A fault that a task after the review is there to mend does not stand against the approval. */
export function placeFaults(
  plan: Plan,
  journey: Journey,
  review: TaskNode,
  faults: readonly VerificationFault[],
): Obstacle[] {
  const stepOf = stepFinder(journey.steps);
  return faults.flatMap(({ mendedIn: kinds = [], ...fault }) => {
    const mends = (task: TaskNode): boolean =>
      !isLeftOut(stepOf(task)) &&
      partsOf(task.definition).some(({ serviceName, taskType }) => kinds.includes(serviceName ?? taskType));
    if (tasksAfter(plan, review).some(mends)) return [];
    const task = plan.tasks.findLast((each) => upstreamOf(review).has(each) && mends(each));
    return task ? obstacleAt(journey, task, fault) : fault;
  });
}

/** For a refusal, whose faults have only their words to lead to the task. */
export function withWayOut({ task, ...fault }: Obstacle): Fault {
  return task ? { ...fault, message: `${fault.message} Send the work back to ${quote(task.name)}.` } : fault;
}
