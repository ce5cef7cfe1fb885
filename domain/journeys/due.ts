import { hasEnded, progressOf, stepFinder, type Journey, type Step } from './journey.ts';
import { withAncestors, type Plan } from './plan.ts';
import type { Due } from './protocol.ts';
import { nextDeadline } from './sla.ts';

const MAX_LISTED = 10;

/** Release 0.1.0 stored no code. */
function errorCodeOf({ status, errorCode }: Step): string | undefined {
  return status === 'Error' ? (errorCode ?? 'UNKNOWN') : undefined;
}

export function whatIsDue(plan: Plan, journey: Journey): Due {
  const stepOf = stepFinder(journey.steps);
  const { tasks } = plan;
  const { completed, total } = progressOf(tasks.map(stepOf));
  const open = tasks.filter((task) => ['In Progress', 'Paused', 'Error'].includes(stepOf(task).status));
  const lines = open.slice(0, MAX_LISTED).map((task) => {
    const path = withAncestors(task).map(({ definition }) => definition.name);
    const code = errorCodeOf(stepOf(task));
    return `- ${path.reverse().join(' › ')}: ${stepOf(task).status}${code ? ` (${code})` : ''}`;
  });
  return {
    revision: journey.revision,
    ended: hasEnded(journey),
    services: open
      .filter((task) => task.definition.taskType === 'ServiceTask' && stepOf(task).status === 'In Progress')
      .filter((task) => stepOf(task).awaits === null)
      .map((task) => ({
        taskId: stepOf(task).id,
        task: task.definition.name,
        service: task.definition.serviceName ?? '',
      })),
    errorCode: open.map((task) => errorCodeOf(stepOf(task))).find(Boolean),
    deadline: nextDeadline(journey),
    summary: [`${journey.status}: ${completed} of ${total} tasks done`, ...lines].join('\n'),
  };
}

const STALLED_AFTER_MS = 30_000;

/** Whether its workflow should have acted by now. */
export function isStalled(plan: Plan, journey: Journey, now: number): boolean {
  const { services, deadline } = whatIsDue(plan, journey);
  const starts = services.map(({ taskId }) => journey.steps.find(({ id }) => id === taskId)?.startedAt);
  return [deadline, ...starts].some((since) => since && now - Date.parse(since) > STALLED_AFTER_MS);
}
