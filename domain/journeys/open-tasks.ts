import { stepFinder, type Journey, type Step, type StepStatus } from './journey.ts';
import type { Plan } from './plan.ts';
import { dueTimeOf } from './sla.ts';

/** A task that waits for someone. */
export interface OpenTask extends Pick<Step, 'id' | 'status' | 'teamId' | 'ownerId' | 'startedAt'> {
  name: string;
  stage: string;
  taskType: string;
  dueAt: string | null;
}

/** A service task waits for someone only when it has failed. */
export function openTasksOf(plan: Plan, journey: Journey): OpenTask[] {
  const stepOf = stepFinder(journey.steps);
  return plan.tasks.flatMap((task) => {
    const { id, status, teamId, ownerId, startedAt } = stepOf(task);
    const { name, taskType } = task.definition;
    const waiting: StepStatus[] = taskType === 'ServiceTask' ? ['Error'] : ['In Progress', 'Paused'];
    if (!waiting.includes(status)) return [];
    const stage = task.parent?.parent?.definition.name ?? '';
    return {
      id,
      name,
      stage,
      taskType,
      status,
      teamId,
      ownerId,
      startedAt,
      dueAt: dueTimeOf(task, journey, stepOf),
    };
  });
}
