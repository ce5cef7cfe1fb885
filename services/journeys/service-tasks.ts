import { deleteWakeup } from '../../db/wakeups.ts';
import { changeStep, findTask, markDone } from '../../domain/journeys/commands.ts';
import { stepFinder } from '../../domain/journeys/journey.ts';
import { tasksIn } from '../../domain/journeys/plan.ts';
import { journeyWorkflowId, type Due } from '../../domain/journeys/protocol.ts';
import type { ServiceName } from '../../domain/journeys/schema.ts';
import { refuseFaults } from '../../domain/refusal.ts';
import type { Change, Context } from '../context.ts';
import { verifyDraft } from '../entities/verify-draft.ts';
import { transact } from '../transact.ts';
import { moveJourney, type LockedCase, type Moved } from './move.ts';
import { taskKinds } from './task-kinds.ts';

const services: Record<ServiceName, (change: Change, locked: LockedCase) => Promise<void>> = {
  async verifyEntity(change, { journey, plan, draft }) {
    if (draft.status === 'Verified') return;
    // A draft can be saved after a task is completed, so what was complete then is looked at again.
    const stepOf = stepFinder(journey.steps);
    let current = draft;
    for (const node of tasksIn(plan.stages)) {
      if (node.definition.taskType !== 'PolicyTask' || stepOf(node).status !== 'Done') continue;
      const checked = await taskKinds.PolicyTask.whatIsMissing(change, current, node.definition);
      refuseFaults(checked.faults);
      current = checked.draft;
    }
    await verifyDraft(change, journey);
  },
};

/** An activity may run twice: a task that is no longer in progress is left as it is. */
async function moveTask(
  ctx: Context,
  { journeyId, taskId }: { journeyId: string; taskId: string },
  work: (change: Change, locked: LockedCase) => Promise<Moved>,
): Promise<Due> {
  return transact(ctx, async (change) => {
    const due = await moveJourney(change, journeyId, async (_change, locked) =>
      findTask(locked.plan, locked.journey, taskId).step.status === 'In Progress'
        ? work(change, locked)
        : undefined,
    );
    // Temporal repeats the activity until the workflow has its result, so the workflow is sure to hear.
    await deleteWakeup(change.db, journeyWorkflowId(journeyId), due.revision);
    return due;
  });
}

export async function runService(
  ctx: Context,
  task: { journeyId: string; taskId: string },
  service: ServiceName,
): Promise<Due> {
  return moveTask(ctx, task, async (change, locked) => {
    await services[service](change, locked);
    return { journey: markDone(locked.journey, task.taskId, null, change.now) };
  });
}

export async function failService(
  ctx: Context,
  task: { journeyId: string; taskId: string },
  cause: string,
): Promise<Due> {
  return moveTask(ctx, task, async (_change, { journey }) => ({
    journey: changeStep(journey, task.taskId, { status: 'Error', error: cause }),
  }));
}
