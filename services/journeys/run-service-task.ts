import { lastCorrelationId } from '../../db/events.ts';
import { findTask } from '../../domain/journeys/commands.ts';
import type { Step } from '../../domain/journeys/journey.ts';
import { verifies } from '../../domain/journeys/plan.ts';
import type { JourneyUpdate, LockedJourney } from '../../domain/journeys/planned.ts';
import type { Due } from '../../domain/journeys/protocol.ts';
import type { Change, Context } from '../context.ts';
import { moveJourney } from './move.ts';
import { extendApprovals, withdrawOutdatedApprovals } from './standing-approvals.ts';
import { LaterTaskFailed, lockForVerification, runServiceOf, verifyTogether } from './verify-together.ts';

/** An activity may run twice: a task that is no longer in progress, or that an upgrade removed, is left as it is. */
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
      locked.journey.steps.find(({ id }) => id === taskId)?.status === 'In Progress'
        ? work(change, locked)
        : undefined,
    'serviceTask',
  );
}

export async function runService(ctx: Context, ref: { journeyId: string; taskId: string }): Promise<Due> {
  return moveTask(ctx, ref, async (change, locked) => {
    const task = findTask(locked.plan, locked.journey, ref.taskId);
    const isVerification = verifies(locked.plan, task.node);
    // First, so that nothing can change between checking the approvals and verifying.
    if (isVerification) await lockForVerification(change, locked);
    const withdrawn = await withdrawOutdatedApprovals(change, locked);
    if (withdrawn) return { journey: withdrawn };
    const done = await (isVerification ? verifyTogether : runServiceOf)(change, locked, task);
    return { draft: done.draft, journey: await extendApprovals(change, done) };
  });
}

export async function failService(
  ctx: Context,
  task: { journeyId: string; taskId: string },
  cause: { code: string; message: string },
  error: unknown,
): Promise<Due> {
  const failedIds = [task.taskId, ...(error instanceof LaterTaskFailed ? [error.taskId] : [])];
  return moveTask(ctx, task, async ({ now }, { journey }) => {
    const fail = (step: Step): Step => ({
      ...step,
      status: 'Error',
      startedAt: step.startedAt ?? now,
      error: cause.message,
      errorCode: cause.code,
    });
    const steps = journey.steps.map((step) => (failedIds.includes(step.id) ? fail(step) : step));
    return { journey: { ...journey, steps } };
  });
}
