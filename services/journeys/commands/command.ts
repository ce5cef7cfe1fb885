import type { Caller } from '../../../domain/access/caller.ts';
import { findTask, type Task } from '../../../domain/journeys/commands.ts';
import type { Remark } from '../../../domain/journeys/journey.ts';
import type { CommandText, JourneyCommand } from '../../../domain/journeys/protocol.ts';
import type { Change } from '../../context.ts';
import type { LockedCase, Moved } from '../move.ts';
import type { Case } from '../read.ts';

export type CommandInput = Pick<JourneyCommand, 'taskId'> & Omit<CommandText, 'grants'>;

export interface Command {
  /** Refuses what is plainly too late or not allowed. It runs before the command is sent, and again under the lock. */
  check: (current: Case, input: CommandInput, caller: Caller) => void;
  apply: (change: Change, locked: LockedCase, input: CommandInput) => Promise<Moved>;
}

export function taskOf({ plan, journey }: Case, { taskId = '' }: CommandInput): Task {
  return findTask(plan, journey, taskId);
}

export function remarkOf({ caller, now }: Change, { comment }: CommandInput): Remark {
  return { by: caller.actor.id, at: now, comment };
}
