import { pendingVerifications } from '../../../domain/journeys/approval.ts';
import { requireMember } from '../../../domain/journeys/assignment.ts';
import { changeStep, requireOpen, requireTaskStatus } from '../../../domain/journeys/commands.ts';
import { stepEvent } from '../../../domain/journeys/events.ts';
import { stepFinder } from '../../../domain/journeys/journey.ts';
import { verifies } from '../../../domain/journeys/plan.ts';
import type { PlannedJourney } from '../../../domain/journeys/planned.ts';
import { reopen } from '../../../domain/journeys/reopen.ts';
import { invalid } from '../../../domain/refusal.ts';
import { remarkOf, taskOf, type Command, type CommandInput } from './command.ts';

export const reopenTask: Command = {
  check(current, input, caller) {
    const task = taskOf(current, input);
    requireMember(caller, task);
    requireOpen(current.journey);
    requireTaskStatus(task, 'Done', 'reopened');
    if (!input.comment?.trim()) throw invalid('comment', 'REQUIRED', 'say why the task is reopened.');
    if (current.journey.pause) throw invalid('taskId', 'PAUSED', 'the journey is paused. Unpause it first.');
  },
  async apply(change, locked, input) {
    const { node, step } = taskOf(locked, input);
    const journey = reopen(locked.plan, locked.journey, [node], remarkOf(change, input));
    change.record(stepEvent('taskreopened', journey, node, step, { after: { comment: input.comment } }));
    return { journey };
  },
};

const retryFailed: Command = {
  check(current, input, caller) {
    const task = taskOf(current, input);
    requireMember(caller, task);
    requireTaskStatus(task, 'Error', 'retried');
  },
  async apply(change, locked, input) {
    const { node, step } = taskOf(locked, input);
    change.record(
      stepEvent('taskreset', locked.journey, node, step, {
        before: { error: step.error },
        after: { comment: input.comment },
      }),
    );
    const { plan, journey } = locked;
    // Verifying tasks fail together, so they are retried together.
    const retried = (verifies(plan, node) ? pendingVerifications(plan, journey) : [node])
      .map(stepFinder(journey.steps))
      .filter(({ status }) => status === 'Error');
    const afresh = {
      status: 'In Progress',
      error: null,
      errorCode: null,
      awaits: null,
      result: null,
    } as const;
    return { journey: retried.reduce((moved, { id }) => changeStep(moved, id, afresh), journey) };
  },
};

function reopenOrRetry(current: PlannedJourney, input: CommandInput): Command {
  return taskOf(current, input).step.status === 'Done' ? reopenTask : retryFailed;
}

/** Runs a failed task again, or reopens a completed one. */
export const retryTask: Command = {
  check(current, input, caller) {
    reopenOrRetry(current, input).check(current, input, caller);
  },
  apply: (change, locked, input) => reopenOrRetry(locked, input).apply(change, locked, input),
};
