import type { Caller } from '../../domain/access/caller.ts';
import type { PlannedJourney } from '../../domain/journeys/planned.ts';
import type { Due, JourneyCommandName } from '../../domain/journeys/protocol.ts';
import type { Context } from '../context.ts';
import { claimTask, reassignTask } from './commands/assigning.ts';
import type { Command, CommandInput } from './commands/command.ts';
import { completeTask } from './commands/completing.ts';
import { decideReview } from './commands/deciding.ts';
import { reopenTask, retryTask } from './commands/redoing.ts';
import { cancelJourney, pauseCommand, setAccessLayers, unpauseCommand } from './commands/whole-journey.ts';
import { moveJourney, type Mover } from './move.ts';

const commands: Record<JourneyCommandName, Command> = {
  completeTask,
  decideReview,
  retryTask,
  reopenTask,
  claimTask,
  reassignTask,
  pause: pauseCommand,
  unpause: unpauseCommand,
  setAccessLayers,
  cancelJourney,
};

export function checkCommand(
  name: JourneyCommandName,
  current: PlannedJourney,
  input: CommandInput,
  caller: Caller,
): void {
  commands[name].check(current, input, caller);
}

/** Checks a command under the journey's locks, and applies it. Nothing else applies one. */
export async function applyCommand(
  ctx: Context,
  journeyId: string,
  name: JourneyCommandName,
  input: CommandInput,
  mover: Mover,
): Promise<Due> {
  return moveJourney(
    ctx,
    journeyId,
    async (change, locked) => {
      checkCommand(name, locked, input, change.caller);
      return commands[name].apply(change, locked, input);
    },
    mover,
  );
}
