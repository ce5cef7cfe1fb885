import type { Caller } from '../../../domain/access/caller.ts';
import { requireMember } from '../../../domain/journeys/assignment.ts';
import { findTask, requireTaskStatus, type Task } from '../../../domain/journeys/commands.ts';
import type { Remark } from '../../../domain/journeys/journey.ts';
import type { JourneyUpdate, LockedJourney, PlannedJourney } from '../../../domain/journeys/planned.ts';
import type { CommandText, JourneyCommand } from '../../../domain/journeys/protocol.ts';
import type { Change } from '../../context.ts';

export type CommandInput = Pick<JourneyCommand, 'taskId'> & Omit<CommandText, 'grants'>;

export interface Command {
  /** Refuses what is plainly too late or not allowed. It runs before the command is sent, and again under the lock. */
  check: (current: PlannedJourney, input: CommandInput, caller: Caller) => void;
  apply: (change: Change, locked: LockedJourney, input: CommandInput) => Promise<JourneyUpdate>;
}

export function taskOf({ plan, journey }: PlannedJourney, { taskId = '' }: CommandInput): Task {
  return findTask(plan, journey, taskId);
}

export function requireWorkable(
  current: PlannedJourney,
  input: CommandInput,
  caller: Caller,
  action: string,
): Task {
  const task = taskOf(current, input);
  requireMember(caller, task);
  requireTaskStatus(task, 'In Progress', action);
  return task;
}

export function remarkOf({ caller, now }: Change, { comment }: CommandInput): Remark {
  return { by: caller.actor.id, at: now, comment };
}
