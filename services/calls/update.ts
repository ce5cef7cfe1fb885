import { findCall, saveCall, type StoredCall } from '../../db/calls.ts';
import { isOpen } from '../../domain/calls/call.ts';
import { changeStep, type Task } from '../../domain/journeys/commands.ts';
import type { PlannedJourney } from '../../domain/journeys/planned.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import type { Change, LiveContext, Platform } from '../context.ts';
import { moveJourney, withinApprovals } from '../journeys/index.ts';
import { settleTask } from './settle.ts';

/** What a call does follows from the request that started its task. */
export function contextOf(platform: Platform, { tenantId, correlationId }: StoredCall): LiveContext {
  return { ...platform, caller: systemCaller(tenantId), correlationId: correlationId ?? undefined };
}

/** Undefined if the journey has moved to a version of its schema that lacks the task. */
export function taskOfCall({ plan, journey }: PlannedJourney, { taskId }: StoredCall): Task | undefined {
  const step = journey.steps.find(({ id }) => id === taskId);
  const node = step && plan.byKey.get(step.key);
  return step && node?.level === 'task' ? { step, node } : undefined;
}

/**
 * Changes a call under its journey's lock, and lets its task follow in the same transaction. If the call has
 * ended meanwhile, `edit` is not run. Returns the call as it then is, and whether this changed it.
 */
export async function updateCall(
  platform: Platform,
  known: StoredCall,
  edit: (change: Change, call: StoredCall) => Promise<StoredCall>,
): Promise<{ call: StoredCall; changed: boolean }> {
  const outcome = { call: known, changed: false };
  await moveJourney(
    contextOf(platform, known),
    known.journeyId,
    async (change, locked) => {
      const call = await findCall(change.db, known.id);
      outcome.call = call ?? known;
      if (!call || !isOpen(call)) return undefined;
      const save = async (): Promise<void> => {
        Object.assign(outcome, { call: await edit(change, call), changed: true });
        await saveCall(change.db, outcome.call);
      };
      const task = taskOfCall(locked, call);
      if (!task?.step.awaits) return save().then(() => undefined);

      const moved = await withinApprovals(change, locked, task.node, async (current, isApproved) => {
        await save();
        if (isOpen(outcome.call)) return current;
        if (isApproved && task.step.status === 'In Progress')
          return settleTask(change, current, call.kind, task);
        // The task is paused, or has to wait again. When it starts afresh, it finds the answer.
        return { ...current, journey: changeStep(current.journey, task.step.id, { awaits: null }) };
      });
      // What is derived from the journey, such as an application's outcome, follows each new status of a call.
      return moved.journey === locked.journey && outcome.call.status === call.status ? undefined : moved;
    },
    'otherJob',
  );
  return outcome;
}
