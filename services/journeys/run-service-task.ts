import { lastCorrelationId } from '../../db/events.ts';
import { changeStep, findTask, markDone } from '../../domain/journeys/commands.ts';
import type { JourneyUpdate, LockedJourney } from '../../domain/journeys/planned.ts';
import type { Due } from '../../domain/journeys/protocol.ts';
import { pluggedIn } from '../../domain/journeys/task-kinds.ts';
import type { Change, Context } from '../context.ts';
import { moveJourney } from './move.ts';

/** An activity may run twice: a task that is no longer in progress is left as it is. */
async function moveTask(
  ctx: Context,
  { journeyId, taskId }: { journeyId: string; taskId: string },
  work: (change: Change, locked: LockedJourney) => Promise<JourneyUpdate>,
): Promise<Due> {
  // What a service does follows from the request that started its task.
  const correlationId = await lastCorrelationId(ctx.db, ctx.caller.tenantId, taskId);
  return moveJourney(
    { ...ctx, correlationId },
    journeyId,
    async (change, locked) =>
      findTask(locked.plan, locked.journey, taskId).step.status === 'In Progress'
        ? work(change, locked)
        : undefined,
    'serviceTask',
  );
}

export async function runService(
  ctx: Context,
  task: { journeyId: string; taskId: string },
  service: string,
): Promise<Due> {
  return moveTask(ctx, task, async (change, locked) => {
    const journey = markDone(locked.journey, task.taskId, null, change.now);
    const { definition } = findTask(locked.plan, journey, task.taskId).node;
    const { run } = pluggedIn(change.plugIns.taskKinds.services, service);
    return { journey, ...(await run(change, { ...locked, journey }, definition)) };
  });
}

export async function failService(
  ctx: Context,
  task: { journeyId: string; taskId: string },
  cause: { code: string; message: string },
): Promise<Due> {
  return moveTask(ctx, task, async (_change, { journey }) => ({
    journey: changeStep(journey, task.taskId, {
      status: 'Error',
      error: cause.message,
      errorCode: cause.code,
    }),
  }));
}
