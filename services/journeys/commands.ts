import {
  cancel,
  changeStep,
  findTask,
  markDone,
  requireOpen,
  requireTaskStatus,
} from '../../domain/journeys/commands.ts';
import { taskEvent } from '../../domain/journeys/events.ts';
import type { CommandText, Due, JourneyCommand, JourneyCommandName } from '../../domain/journeys/protocol.ts';
import { refuseFaults } from '../../domain/refusal.ts';
import type { Change, Context } from '../context.ts';
import { rejectDraft } from '../entities/drafts.ts';
import { moveJourney, type LockedCase, type Moved } from './move.ts';
import type { Case } from './read.ts';
import { taskKinds } from './task-kinds.ts';

export type CommandInput = Pick<JourneyCommand, 'taskId'> & CommandText;

interface Command {
  /** Refuses what is plainly too late. It runs before the command is sent, and again under the lock. */
  check: (current: Case, input: CommandInput) => void;
  apply: (change: Change, locked: LockedCase, input: CommandInput) => Promise<Moved>;
}

const commands: Record<JourneyCommandName, Command> = {
  completeTask: {
    check({ plan, journey }, { taskId = '' }) {
      requireTaskStatus(findTask(plan, journey, taskId), 'In Progress', 'completed');
    },
    async apply(change, { plan, journey, draft: given }, { taskId = '' }) {
      const { definition } = findTask(plan, journey, taskId).node;
      const { faults, draft } = await taskKinds[definition.taskType].whatIsMissing(change, given, definition);
      refuseFaults(faults);
      return { draft, journey: markDone(journey, taskId, change.caller.actor.id, change.now) };
    },
  },

  retryTask: {
    check({ plan, journey }, { taskId = '' }) {
      requireTaskStatus(findTask(plan, journey, taskId), 'Error', 'retried');
    },
    async apply(change, { plan, journey }, { taskId = '', comment }) {
      const { node, step } = findTask(plan, journey, taskId);
      change.record(
        taskEvent('taskreset', journey, node, step, { before: { error: step.error }, after: { comment } }),
      );
      return { journey: changeStep(journey, taskId, { status: 'In Progress', error: null }) };
    },
  },

  cancelJourney: {
    check({ journey }) {
      requireOpen(journey);
    },
    async apply(change, { journey, draft }, { reason, comment }) {
      if (draft.status === 'InProgress') await rejectDraft(change, journey);
      return { journey: cancel(journey, { by: change.caller.actor.id, reason, comment }, change.now) };
    },
  },
};

export function checkCommand(name: JourneyCommandName, current: Case, input: CommandInput): void {
  commands[name].check(current, input);
}

/** What the workflow's activity does with a command. */
export async function applyCommand(
  ctx: Context,
  journeyId: string,
  name: JourneyCommandName,
  input: CommandInput,
): Promise<Due> {
  return moveJourney(ctx, journeyId, async (change, locked) => {
    checkCommand(name, locked, input);
    return commands[name].apply(change, locked, input);
  });
}
