import { invalid } from '../refusal.ts';
import { stepLabel } from './check-schema.ts';
import { sealedSteps, tasksAfter } from './dependencies.ts';
import { stepFinder, type Journey, type Remark, type Step } from './journey.ts';
import type { Plan, TaskNode } from './plan.ts';

export function resetStep(step: Step): Step {
  return {
    ...step,
    status: 'Not Started',
    startedAt: null,
    endedAt: null,
    completedBy: null,
    error: null,
    errorCode: null,
    awaits: null,
    decision: null,
    result: null,
  };
}

/** Puts these tasks, and the completed ones that depended on them, back to be done again. */
export function reopen(plan: Plan, journey: Journey, tasks: readonly TaskNode[], note: Remark): Journey {
  const stepOf = stepFinder(journey.steps);
  const sealed = sealedSteps(plan, stepOf);
  const closed = tasks.find((task) => sealed.has(task));
  if (closed) {
    const cause = `the ${stepLabel(closed)} cannot be reopened, as its data has been verified. Launch a new journey.`;
    throw invalid('taskId', 'ALREADY_VERIFIED', cause, stepOf(closed).id);
  }
  const named = new Set(tasks.map(stepOf));
  const dependent = new Set(tasks.flatMap((task) => tasksAfter(plan, task)).map(stepOf));
  const steps = journey.steps.map((step): Step => {
    if (named.has(step)) return { ...resetStep(step), reopening: note };
    return dependent.has(step) && step.status === 'Done' ? resetStep(step) : step;
  });
  return { ...journey, steps };
}
