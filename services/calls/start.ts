import { randomUUID } from 'node:crypto';
import { findCalls, saveCall, type StoredCall } from '../../db/calls.ts';
import { fateOf, isOpen, type CallKind, type Question } from '../../domain/calls/call.ts';
import { asksTheSame, callKindOf, timeoutSecondsOf } from '../../domain/calls/settings.ts';
import { serviceCallJob } from '../../domain/jobs/service-call.ts';
import type { Task } from '../../domain/journeys/commands.ts';
import { stepFinder, type Journey } from '../../domain/journeys/journey.ts';
import type { TaskNode } from '../../domain/journeys/plan.ts';
import type { JourneyUpdate, LockedJourney } from '../../domain/journeys/planned.ts';
import type { TaskDefinition } from '../../domain/journeys/schema.ts';
import { limits } from '../../domain/limits.ts';
import { invalid } from '../../domain/refusal.ts';
import type { Change } from '../context.ts';
import { wakeJob } from '../jobs.ts';
import { loadPlan } from '../journeys/index.ts';
import { newCallbackToken } from './callback-token.ts';
import { callEvent } from './events.ts';
import { questionsOf } from './questions.ts';
import { settleTask } from './settle.ts';

/** Sends a call for the first time or, given an `earlier` one, again under its key. */
async function open(
  change: Change,
  kind: CallKind,
  { journeyId, node, step }: Task & { journeyId: string },
  question: Question,
  earlier?: StoredCall,
): Promise<void> {
  const { now, caller } = change;
  const call: StoredCall = {
    ...(earlier ?? {
      ...question,
      ...{ id: randomUUID(), tenantId: caller.tenantId, kind, journeyId, taskId: step.id, createdAt: now },
      ...{ sealedToken: newCallbackToken(change), attempts: [], answerValues: null, documentIds: [] },
    }),
    ...{
      status: 'Sending',
      isCurrent: true,
      isRefused: false,
      dueAt: now,
      correlationId: change.correlationId ?? null,
    },
    ...{ link: null, outcome: null, error: null, errorCode: null, endedAt: null },
    answerBy: new Date(Date.parse(now) + timeoutSecondsOf(kind, node.definition) * 1000).toISOString(),
  };
  await saveCall(change.db, call);
  change.record(callEvent('started', call, { datakeys: Object.keys(call.fields) }));
  wakeJob(change, serviceCallJob, call.id, `${node.definition.name}: ${call.service}`);
}

/** No task waits for this call any more, so its answer would be refused. */
export async function abandon(change: Change, call: StoredCall): Promise<StoredCall> {
  if (!isOpen(call)) return call;
  change.record(callEvent('abandoned', call));
  wakeJob(change, serviceCallJob, call.id, call.service);
  return { ...call, status: 'Abandoned', endedAt: change.now };
}

/** The services `call` and `identityCheck`. The task stays in progress until each of its calls has ended. */
export async function startCalls(
  kind: CallKind,
  change: Change,
  locked: LockedJourney,
  definition: TaskDefinition,
): Promise<JourneyUpdate> {
  const { plan, journey, draft } = locked;
  const node = plan.tasks.find((each) => each.definition === definition) as TaskNode;
  const task = { node, step: stepFinder(journey.steps)(node), journeyId: journey.id };
  const questions = await questionsOf(change, kind, definition, draft);
  if (questions.length > limits.callsPerTask) {
    const cause = `${questions.length} people must be identified, and the limit is ${limits.callsPerTask}.`;
    throw invalid('taskId', 'TOO_LARGE', cause);
  }

  const earlier = await findCalls(change.db, change.caller, {
    journeyId: journey.id,
    taskId: task.step.id,
    isCurrent: true,
  });
  const kept = earlier.filter(
    (call) =>
      fateOf(call, task.step.reopening?.at) !== 'replace' &&
      questions.some((each) => asksTheSame(definition, call, each)),
  );
  for (const call of earlier.filter((each) => !kept.includes(each)))
    await saveCall(change.db, { ...(await abandon(change, call)), isCurrent: false });
  for (const question of questions) {
    const call = kept.find((each) => asksTheSame(definition, each, question));
    if (!call || fateOf(call, task.step.reopening?.at) === 'resend')
      await open(change, kind, task, question, call);
  }
  return settleTask(change, locked, kind, task);
}

export async function abandonCallsOf(change: Change, journey: Journey): Promise<void> {
  const { plan } = await loadPlan(change, journey);
  if (!plan.tasks.some(({ definition }) => callKindOf(definition))) return;
  for (const call of (await findCalls(change.db, change.caller, { journeyId: journey.id })).filter(isOpen))
    await saveCall(change.db, await abandon(change, call));
}
