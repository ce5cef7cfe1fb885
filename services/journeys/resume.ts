import { systemCaller } from '../../domain/access/caller.ts';
import { callKindOf } from '../../domain/calls/settings.ts';
import { changeStep } from '../../domain/journeys/commands.ts';
import { stepEvent } from '../../domain/journeys/events.ts';
import { stepFinder, type Journey, type Step } from '../../domain/journeys/journey.ts';
import { roleOf, type TaskNode } from '../../domain/journeys/plan.ts';
import type { JourneyUpdate, LockedJourney } from '../../domain/journeys/planned.ts';
import { reopen } from '../../domain/journeys/reopen.ts';
import type { Change } from '../context.ts';
import { completeIfNothingIsMissing } from './auto-complete.ts';
import { moveJourney } from './move.ts';
import { tasksToRecheck } from './ready-to-verify.ts';

/** The completed tasks that would ask for more now. */
async function tasksLeftIncomplete(change: Change, locked: LockedJourney): Promise<TaskNode[]> {
  const incomplete: TaskNode[] = [];
  for (const { node, kind } of tasksToRecheck(change, locked)) {
    const check = (): ReturnType<typeof kind.whatIsMissing> =>
      kind.whatIsMissing(change, locked.draft, node.definition);
    if ((await change.savepoint(check, false)).faults.length > 0) incomplete.push(node);
  }
  return incomplete;
}

/**
 * A service is not asked again unless a person says so: it would act twice, or could be asked until it agrees.
 * An identity check that has passed may start again, because it asks only about those who are new or changed.
 */
function keepsItsAnswer({ definition }: TaskNode, { status, result }: Step): boolean {
  const kind = callKindOf(definition);
  return status === 'Done' && (kind === 'call' || (kind === 'identityCheck' && result?.outcome !== 'passed'));
}

/** No person has reopened these tasks, so they may complete themselves again. */
function restart(change: Change, { plan, journey }: LockedJourney, tasks: readonly TaskNode[]): Journey {
  const stepOf = stepFinder(journey.steps);
  const comment = 'The case has changed since this task began.';
  let restarted = reopen(plan, journey, tasks, { by: null, at: change.now, comment });
  for (const task of tasks) {
    change.record(stepEvent('taskreopened', journey, task, stepOf(task), { after: { comment } }));
    restarted = changeStep(restarted, stepOf(task).id, { reopening: stepOf(task).reopening });
  }
  return plan.tasks
    .filter((task) => keepsItsAnswer(task, stepOf(task)))
    .map(stepOf)
    .reduce((each, step) => changeStep(each, step.id, step), restarted);
}

/**
 * Moves a journey on after its drafts or documents were changed from outside. Completed tasks that now lack
 * something start again, as do the services that are `outdated`, and tasks that were waiting for data try again.
 */
export async function resumeJourney(
  given: Change,
  journeyId: string,
  outdated: (change: Change, locked: LockedJourney) => Promise<TaskNode[]>,
): Promise<void> {
  async function resume(moving: Change, locked: LockedJourney): Promise<JourneyUpdate> {
    const { plan, draft } = locked;
    if (draft.status !== 'InProgress') return { journey: locked.journey };
    const change = { ...moving, caller: systemCaller(moving.caller.tenantId) };
    const stale = [...(await tasksLeftIncomplete(change, locked)), ...(await outdated(change, locked))];
    let current = { journey: restart(change, locked, stale), draft };
    for (const task of plan.tasks) {
      const { status, reopening } = stepFinder(current.journey.steps)(task);
      const waitsForData = roleOf(plan, task) === 'collects' && status === 'In Progress';
      if (waitsForData && task.definition.autocomplete && reopening === null)
        current = await completeIfNothingIsMissing(change, current, task);
    }
    return current;
  }
  await moveJourney(given, journeyId, resume, 'otherJob');
}
