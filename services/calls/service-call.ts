import { OutboundError } from '../../adapters/outbound/client.ts';
import { openMessage, sealMessage } from '../../adapters/outbound/sealed-call.ts';
import { accepted } from '../../adapters/provider-answers.ts';
import { findCall, type StoredCall } from '../../db/calls.ts';
import { findUnfinishedCalls } from '../../db/unfinished.ts';
import { attemptCount } from '../../domain/calls/call.ts';
import { nextStepOf, summaryOf } from '../../domain/calls/progress.ts';
import { isDict } from '../../domain/collections.ts';
import type { JobRef } from '../../domain/jobs/job.ts';
import {
  serviceCallJob,
  type CallProgress,
  type QueuedCall,
  type QueueOutcome,
} from '../../domain/jobs/service-call.ts';
import { namedOutcomes, TIMED_OUT } from '../../domain/journeys/task-results.ts';
import { limits } from '../../domain/limits.ts';
import { signatureOf } from '../../domain/notifications/signature.ts';
import { secretsInUrl } from '../../domain/provider-text.ts';
import { parseJson } from '../../domain/shapes/json.ts';
import type { Platform } from '../context.ts';
import { implementJob } from '../jobs.ts';
import { getJourney } from '../journeys/index.ts';
import { attempting, requestOf, serviceFor, takeReply, timeForAttempt } from './attempts.ts';
import { callEvent } from './events.ts';
import { openService } from './services.ts';
import { abandon } from './start.ts';
import { contextOf, taskOfCall, updateCall } from './update.ts';

async function readCall(platform: Platform, { id }: JobRef): Promise<CallProgress | null> {
  const call = await findCall(platform.db, id);
  if (!call) return null;
  const planned = await getJourney(contextOf(platform, call), call.journeyId);
  const node = taskOfCall(planned, call)?.node;
  const service = await openService(platform, call.tenantId, call.service);
  return {
    service: call.service,
    task: node?.definition.name ?? '',
    attempts: attemptCount(call),
    summary: summaryOf(call, node ? namedOutcomes(planned.plan, node) : []),
    errorCode: call.errorCode ?? undefined,
    next: nextStepOf(call, Boolean(service?.taskQueue), Date.now()),
  };
}

/** The call, if an attempt is to be made. One whose task was left out or has to wait again is given up. */
async function callToSend(platform: Platform, id: string): Promise<StoredCall | undefined> {
  const call = await findCall(platform.db, id);
  if (call?.status !== 'Sending') return undefined;
  const task = taskOfCall(await getJourney(contextOf(platform, call), call.journeyId), call);
  if (task && ['In Progress', 'Paused', 'Error'].includes(task.step.status)) return call;
  await updateCall(platform, call, abandon);
  return undefined;
}

async function sendCall(platform: Platform, { id }: JobRef): Promise<void> {
  const call = await callToSend(platform, id);
  if (!call) return;
  await attempting(platform, call, async () => {
    const { url, secret } = await serviceFor(platform, call);
    if (!url) return;
    const body = JSON.stringify(await requestOf(platform, call));
    const headers = {
      'content-type': 'application/json',
      'idempotency-key': id,
      'x-fenx-signature': signatureOf(Buffer.from(secret), body),
      // One that came with an incoming event can be any text.
      ...(/^[ -~]+$/.test(call.correlationId ?? '') && { 'x-correlation-id': call.correlationId ?? '' }),
    };
    const limit = { timeoutMs: timeForAttempt(call), maxBytes: limits.callbackBytes };
    const sent = await platform.outbound.send({ method: 'POST', url, headers, body, ...limit });
    const reply = accepted('The service', sent, [secret, ...secretsInUrl(url)]);
    const isAnswer = reply.status !== 202;
    // Many frameworks put the word "Accepted" in the body of a 202.
    const hasJson = isAnswer || /^\s*\{/.test(reply.body.toString('utf8', 0, 100));
    await takeReply(platform, call, hasJson ? parseJson(reply.body) : {}, isAnswer);
  });
}

async function sealCall(platform: Platform, { id }: JobRef): Promise<QueuedCall | null> {
  const call = await callToSend(platform, id);
  if (!call) return null;
  return attempting(platform, call, async () => {
    const { taskQueue, name: activity, secret } = await serviceFor(platform, call);
    if (!taskQueue) return null;
    const input = sealMessage(secret, 'request', id, await requestOf(platform, call));
    if (input.sealed.length > limits.queuedCallBytes)
      throw new OutboundError(
        'TOO_LARGE',
        `The fields take more than ${limits.queuedCallBytes} bytes, the limit on a task queue.`,
      );
    return { taskQueue, activity, input, timeoutMs: timeForAttempt(call) };
  });
}

const queueFailures = {
  timedOut: ['TIMEOUT', "No worker of the service's task queue answered in time.", 0],
  failed: ['ACTIVITY_FAILED', "The service's activity failed.", 0],
  refused: ['ACTIVITY_REFUSED', "The service's activity failed, and asked not to be repeated.", undefined],
} as const;

async function recordQueueOutcome(platform: Platform, { id }: JobRef, outcome: QueueOutcome): Promise<void> {
  const call = await findCall(platform.db, id);
  if (call?.status !== 'Sending') return;
  await attempting(platform, call, async () => {
    if ('failure' in outcome) {
      const [code, message, retryAfterMs] = queueFailures[outcome.failure];
      throw new OutboundError(code, message, retryAfterMs);
    }
    const { secret } = await serviceFor(platform, call);
    const sealed = isDict(outcome.result) ? String(outcome.result.sealed) : '';
    const reply = openMessage(secret, 'answer', { id, sealed });
    if (!isDict(reply))
      throw new OutboundError(
        'NOT_SEALED',
        "The activity's result was not sealed with the service's secret.",
      );
    await takeReply(platform, call, reply, reply.accepted !== true);
  });
}

async function endCall(
  platform: Platform,
  id: string,
  action: string,
  members: Partial<StoredCall>,
): Promise<boolean> {
  const known = await findCall(platform.db, id);
  if (!known) return false;
  const { changed } = await updateCall(platform, known, async (change, call) => {
    change.record(callEvent(action, call));
    return { ...call, ...members, endedAt: change.now };
  });
  return changed;
}

async function timeOutCall(platform: Platform, { tenantId, id }: JobRef): Promise<void> {
  if (await endCall(platform, id, 'timedout', { status: 'TimedOut', outcome: TIMED_OUT }))
    platform.log.warn({ tenantId, callId: id, cause: 'TIMEOUT' }, 'A call to a service has timed out.');
}

export const serviceCallSteps = implementJob(serviceCallJob, {
  steps: { readCall, sendCall, sealCall, recordQueueOutcome, timeOutCall },
  findUnfinished: findUnfinishedCalls,
  async onFailure(platform, { id }, error) {
    await endCall(platform, id, 'failed', { status: 'Failed', error, errorCode: 'STOPPED' });
  },
});
