import { invalid, notFound } from '../refusal.ts';
import { quote } from '../wording.ts';
import { hasEnded, isOver, type Journey, type JourneyHead, type Step, type StepStatus } from './journey.ts';
import type { Plan, TaskNode } from './plan.ts';

export interface Task {
  step: Step;
  node: TaskNode;
}

export function findTask(plan: Plan, journey: Journey, taskId: string): Task {
  const step = journey.steps.find(({ id }) => id === taskId);
  const node = step && plan.byKey.get(step.key);
  if (!step || node?.level !== 'task') throw notFound(`Task ${taskId}`);
  return { step, node };
}

export function requireOpen(journey: JourneyHead): void {
  if (hasEnded(journey)) {
    throw invalid(
      'journeyInstanceId',
      'NOT_IN_PROGRESS',
      `the journey is not in progress: it is ${journey.status}.`,
      journey.id,
    );
  }
}

export function requireTaskStatus({ step, node }: Task, status: StepStatus, action: string): void {
  if (step.status === status) return;
  const state = status === 'In Progress' ? 'in progress' : `in the status ${status}`;
  const cause = `the task ${quote(node.definition.name)} cannot be ${action}, as it is not ${state}: it is ${step.status}.`;
  throw invalid('taskId', status === 'In Progress' ? 'NOT_IN_PROGRESS' : 'WRONG_STATUS', cause, step.id);
}

export function changeStep(journey: Journey, stepId: string, change: Partial<Step>): Journey {
  return {
    ...journey,
    steps: journey.steps.map((step) => (step.id === stepId ? { ...step, ...change } : step)),
  };
}

export function markDone(journey: Journey, taskId: string, by: string | null, now: string): Journey {
  return changeStep(journey, taskId, { status: 'Done', endedAt: now, completedBy: by });
}

export function cancel(
  journey: Journey,
  cancellation: NonNullable<Journey['cancellation']>,
  now: string,
): Journey {
  const steps = journey.steps.map((step): Step =>
    isOver(step) ? step : { ...step, status: 'Cancelled', endedAt: now, pause: null },
  );
  return { ...journey, steps, cancellation, status: 'Cancelled', endedAt: now, pause: null };
}
