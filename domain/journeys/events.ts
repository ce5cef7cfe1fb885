import type { NewEvent } from '../events.ts';
import { stepFinder, type Journey, type Step, type StepStatus } from './journey.ts';
import { tasksIn, type Plan, type TaskNode } from './plan.ts';

/** In the order in which they follow from one another within one change. */
const taskActions: [StepStatus, string][] = [
  ['Done', 'taskcompleted'],
  ['Error', 'taskerror'],
  ['Descoped', 'taskdescoped'],
  ['Skipped', 'taskskipped'],
  ['Not Started', 'taskwaiting'],
  ['In Progress', 'taskstarted'],
];

export function journeyEvent(action: string, journey: Journey, more: Partial<NewEvent> = {}): NewEvent {
  const { id, entityId } = journey;
  return {
    type: `journey:${action}`,
    resourceType: 'Journey',
    resourceId: id,
    entityId,
    journeyId: id,
    ...more,
  };
}

export function taskEvent(
  action: string,
  journey: Journey,
  node: TaskNode,
  step: Step,
  more: Partial<NewEvent> = {},
): NewEvent {
  const details = { taskId: step.id, task: node.definition.name };
  return journeyEvent(action, journey, { resourceType: 'Task', resourceId: step.id, details, ...more });
}

/** What happened between two states of a journey. */
export function eventsBetween(plan: Plan, before: Journey, after: Journey): NewEvent[] {
  const [was, is] = [stepFinder(before.steps), stepFinder(after.steps)];
  const moved = tasksIn(plan.stages).filter((node) => was(node).status !== is(node).status);
  const events = taskActions.flatMap(([status, action]) =>
    moved
      .filter((node) => is(node).status === status)
      .map((node) =>
        taskEvent(action, after, node, is(node), {
          before: { status: was(node).status },
          after: { status, error: is(node).error ?? undefined },
        }),
      ),
  );
  if (after.status === before.status) return events;
  const values = {
    before: { status: before.status },
    after: { status: after.status, ...after.cancellation },
  };
  if (after.status === 'Done') events.push(journeyEvent('instancecompleted', after, values));
  if (after.status === 'Cancelled') events.push(journeyEvent('instancecancelled', after, values));
  return events;
}
