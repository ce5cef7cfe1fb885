import { invalid, notFound } from '../refusal.ts';
import { stepLabel } from './check-schema.ts';
import { changeStep } from './commands.ts';
import type { Journey, Pause, Step } from './journey.ts';
import type { Plan } from './plan.ts';

function pauseTargetOf(
  plan: Plan,
  journey: Journey,
  stepId: string | undefined,
): { holder: Journey | Step; name: string } {
  if (stepId === undefined) return { holder: journey, name: 'the journey' };
  const holder = journey.steps.find(({ id }) => id === stepId);
  const node = holder && plan.byKey.get(holder.key);
  if (!holder || !node) throw notFound(`Step ${stepId}`);
  return { holder, name: `the ${stepLabel(node)}` };
}

/** Pauses the journey or, with `stepId`, one stage or task. What is under it pauses with it. */
export function pause(plan: Plan, journey: Journey, stepId: string | undefined, why: Pause): Journey {
  const { holder, name } = pauseTargetOf(plan, journey, stepId);
  if (holder.status !== 'In Progress') {
    throw invalid(
      'status',
      'NOT_IN_PROGRESS',
      `${name} cannot be paused, as it is not in progress: it is ${holder.status}.`,
    );
  }
  return stepId === undefined
    ? { ...journey, status: 'Paused', pause: why }
    : changeStep(journey, stepId, { pause: why });
}

/** What was paused for a reason of its own stays paused. */
export function unpause(plan: Plan, journey: Journey, stepId: string | undefined): Journey {
  const { holder, name } = pauseTargetOf(plan, journey, stepId);
  if (!holder.pause) {
    const cause =
      holder.status === 'Paused'
        ? 'is paused with its stage or journey. Unpause that.'
        : `is not paused: it is ${holder.status}.`;
    throw invalid('status', 'NOT_PAUSED', `${name} ${cause}`);
  }
  return stepId === undefined
    ? { ...journey, status: 'In Progress', pause: null }
    : changeStep(journey, stepId, { pause: null });
}
