import { findCalls, saveCall, type StoredCall } from '../../db/calls.ts';
import { causeForTask, isOpen, outcomeOfTask, type CallKind } from '../../domain/calls/call.ts';
import { changeStep, markDone, type Task } from '../../domain/journeys/commands.ts';
import type { Step } from '../../domain/journeys/journey.ts';
import type { LockedJourney } from '../../domain/journeys/planned.ts';
import { TIMED_OUT } from '../../domain/journeys/task-results.ts';
import { causeOfFailure, isRefusal } from '../../domain/refusal.ts';
import type { Change } from '../context.ts';
import { takeResult } from '../journeys/index.ts';
import { transact } from '../transact.ts';

function withStep(locked: LockedJourney, { step }: Task, members: Partial<Step>): LockedJourney {
  return {
    ...locked,
    journey: changeStep(locked.journey, step.id, { endedAt: null, awaits: null, ...members }),
  };
}

async function endTask(
  change: Change,
  locked: LockedJourney,
  kind: CallKind,
  task: Task,
  calls: readonly StoredCall[],
): Promise<LockedJourney> {
  const { outcome, setback } = outcomeOfTask(kind, calls);
  const result = { outcome, values: (kind === 'call' && calls[0]?.answerValues) || undefined };
  try {
    const taken = await transact(change, () => takeResult(change, locked, task, result, { setback }));
    const { journey } = withStep(taken, task, {});
    return { ...taken, journey: markDone(journey, task.step.id, null, change.now) };
  } catch (error) {
    if (!isRefusal(error, 'invalid')) throw error;
    const { code, message } = causeOfFailure(error);
    for (const call of calls) await saveCall(change.db, { ...call, isRefused: true });
    const { tenantId } = change.caller;
    // A call that has timed out is in the log already.
    if (outcome !== TIMED_OUT)
      change.live?.log.warn(
        { tenantId, journeyId: locked.journey.id, taskId: task.step.id, cause: code },
        "A service's answer has stopped its task.",
      );
    return withStep(locked, task, { status: 'Error', error: message, errorCode: code, result: { outcome } });
  }
}

/** Derives the state of a call task from its calls: it waits, is done with a result, or has stopped with an error. */
export async function settleTask(
  change: Change,
  locked: LockedJourney,
  kind: CallKind,
  task: Task,
): Promise<LockedJourney> {
  const filter = { journeyId: locked.journey.id, taskId: task.step.id, isCurrent: true };
  const calls = await findCalls(change.db, change.caller, filter);
  const failed = calls.find(({ status }) => status === 'Failed' || status === 'Abandoned');
  if (failed) {
    const error = causeForTask(failed);
    return withStep(locked, task, { status: 'Error', error, errorCode: failed.errorCode ?? 'ABANDONED' });
  }
  if (calls.some(isOpen)) return withStep(locked, task, { status: 'In Progress', awaits: task.step.id });

  return endTask(change, locked, kind, task, calls);
}
