import { requireLayers, type Caller } from '../../../domain/access/caller.ts';
import { layersChanged } from '../../../domain/access/layers.ts';
import type { NewEvent } from '../../../domain/events.ts';
import { requireMember } from '../../../domain/journeys/assignment.ts';
import { cancel, requireOpen } from '../../../domain/journeys/commands.ts';
import { journeyEvent, stepEvent } from '../../../domain/journeys/events.ts';
import { pause, unpause } from '../../../domain/journeys/pause.ts';
import type { PlannedJourney } from '../../../domain/journeys/planned.ts';
import { requireVersion } from '../../../domain/refusal.ts';
import { remarkOf, type Command, type CommandInput } from './command.ts';

function requireMayPause({ plan, journey }: PlannedJourney, { taskId }: CommandInput, caller: Caller): void {
  requireOpen(journey);
  const step = journey.steps.find(({ id }) => id === taskId);
  const node = step && plan.byKey.get(step.key);
  if (step && node?.level === 'task') requireMember(caller, { step, node });
}

function pauseEvent(
  action: 'Paused' | 'Unpaused',
  { plan, journey }: PlannedJourney,
  { taskId, reason, comment }: CommandInput,
): NewEvent {
  const step = journey.steps.find(({ id }) => id === taskId);
  const node = step && plan.byKey.get(step.key);
  const values = action === 'Paused' ? { after: { reason, comment } } : {};
  return step && node
    ? stepEvent(node.level + action, journey, node, step, values)
    : journeyEvent(`journey${action}`, journey, values);
}

export const pauseCommand: Command = {
  check: requireMayPause,
  async apply(change, locked, input) {
    const journey = pause(locked.plan, locked.journey, input.taskId, {
      ...remarkOf(change, input),
      reason: input.reason ?? '',
    });
    change.record(pauseEvent('Paused', locked, input));
    return { journey };
  },
};

export const unpauseCommand: Command = {
  check: requireMayPause,
  async apply(change, locked, input) {
    const journey = unpause(locked.plan, locked.journey, input.taskId);
    change.record(pauseEvent('Unpaused', locked, input));
    return { journey };
  },
};

export const setAccessLayers: Command = {
  check({ journey }, { accessLayers = journey.accessLayers, version }, caller) {
    requireOpen(journey);
    requireVersion('The journey', journey.revision, version);
    requireLayers(caller, layersChanged(journey.accessLayers, accessLayers));
  },
  async apply(change, { journey }, { accessLayers = journey.accessLayers }) {
    change.record(
      journeyEvent('accesslayerschanged', journey, { before: journey.accessLayers, after: accessLayers }),
    );
    return { journey: { ...journey, accessLayers } };
  },
};

export const cancelJourney: Command = {
  check({ journey }) {
    requireOpen(journey);
  },
  apply: async ({ caller, now }, { journey }, { reason, comment }) => ({
    journey: cancel(journey, { by: caller.actor.id, reason, comment }, now),
  }),
};
