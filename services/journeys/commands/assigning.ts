import { requireMember } from '../../../domain/journeys/assignment.ts';
import { changeStep, requireOpen, type Task } from '../../../domain/journeys/commands.ts';
import { stepEvent } from '../../../domain/journeys/events.ts';
import { isOver } from '../../../domain/journeys/journey.ts';
import type { PlannedJourney } from '../../../domain/journeys/planned.ts';
import { invalid, Refusal } from '../../../domain/refusal.ts';
import { quote } from '../../../domain/wording.ts';
import { requireAssignee } from '../assignee.ts';
import { remarkOf, taskOf, type Command, type CommandInput } from './command.ts';

function requireAssignable(current: PlannedJourney, input: CommandInput): Task {
  const task = taskOf(current, input);
  requireOpen(current.journey);
  if (!isOver(task.step)) return task;
  throw invalid(
    'taskId',
    'WRONG_STATUS',
    `the task ${quote(task.node.definition.name)} cannot be assigned: it is ${task.step.status}.`,
  );
}

export const claimTask: Command = {
  check(current, input, caller) {
    const task = requireAssignable(current, input);
    if (caller.actor.kind !== 'user')
      throw invalid('taskId', 'NOT_A_PERSON', 'only a person claims a task. Reassign it to one.');
    requireMember(caller, task);
    if (task.step.ownerId === null || task.step.ownerId === caller.actor.id) return;
    throw new Refusal({
      kind: 'conflict',
      message: 'Someone else has this task. Reassign it to take it over.',
    });
  },
  apply: async ({ caller }, { journey }, { taskId = '' }) => ({
    journey: changeStep(journey, taskId, { ownerId: caller.actor.id }),
  }),
};

export const reassignTask: Command = {
  check(current, input, caller) {
    const task = requireAssignable(current, input);
    if (!caller.permissions.has('JourneyReassignAnyTask')) requireMember(caller, task);
  },
  async apply(change, locked, input) {
    const { node, step } = taskOf(locked, input);
    const { teamId = step.teamId, ownerId = null, comment } = input;
    await requireAssignee(change, locked, { teamId: input.teamId, ownerId, ownerTeamId: teamId });
    // With only an owner named, a rule that then moved the task to another team would undo the choice.
    const teamChosen = step.teamChosen || input.teamId !== undefined || ownerId !== null;
    const values = {
      before: { teamId: step.teamId, ownerId: step.ownerId },
      after: { teamId, ownerId, comment },
    };
    change.record(stepEvent('taskreassigned', locked.journey, node, step, values));
    return {
      journey: changeStep(locked.journey, step.id, {
        teamId,
        ownerId,
        teamChosen,
        reassignment: remarkOf(change, input),
      }),
    };
  },
};
