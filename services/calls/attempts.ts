import { OutboundError } from '../../adapters/outbound/client.ts';
import type { StoredCall } from '../../db/calls.ts';
import { attemptCount, withAttempt } from '../../domain/calls/call.ts';
import { plainValue, readAnswer, readLink, type CallRequest } from '../../domain/calls/messages.ts';
import { CALLBACKS } from '../../domain/calls/service.ts';
import { mapValues, unique } from '../../domain/collections.ts';
import { rowsOf } from '../../domain/entities/properties.ts';
import { codeForHistory, StepFailure } from '../../domain/jobs/job.ts';
import { backOffMs } from '../../domain/back-off.ts';
import { refuseFaults } from '../../domain/refusal.ts';
import { storageFaults } from '../../domain/shapes/storable.ts';
import { didYouMean, quote } from '../../domain/wording.ts';
import type { Platform } from '../context.ts';
import { getJourney } from '../journeys/index.ts';
import { failureOf } from '../providers/index.ts';
import { storeAnswer } from './answers.ts';
import { callbackTokenOf } from './callback-token.ts';
import { callEvent } from './events.ts';
import { baseUrlOf } from './sandbox.ts';
import { listServices, openService, type OpenedService } from './services.ts';
import { contextOf, taskOfCall, updateCall } from './update.ts';

// What an attempt by HTTP and one on a task queue have in common.

const LONGEST_ATTEMPT_MS = 30_000;

export function timeForAttempt({ answerBy }: StoredCall): number {
  return Math.min(LONGEST_ATTEMPT_MS, Math.max(1, Date.parse(answerBy) - Date.now()));
}

export async function serviceFor(platform: Platform, call: StoredCall): Promise<OpenedService> {
  const service = await openService(platform, call.tenantId, call.service);
  if (service) return service;
  const names = (await listServices(contextOf(platform, call))).map(({ name }) => name);
  const wayOut = didYouMean(call.service, names) || ' Register it, and retry the task.';
  throw new OutboundError('UNKNOWN_SERVICE', `No service has the name ${quote(call.service)}.${wayOut}`);
}

export async function requestOf(platform: Platform, call: StoredCall): Promise<CallRequest> {
  const { id, kind: type, tenantId, journeyId, taskId, entityId, entityType, answerBy } = call;
  const baseUrl = await baseUrlOf(platform);
  if (!baseUrl)
    throw new OutboundError('NO_API', 'No API has been started, so there is no address to call back.', 0);
  const task =
    taskOfCall(await getJourney(contextOf(platform, call), journeyId), call)?.node.definition.name ?? '';
  return {
    ...{ id, type, tenantId, journeyId, taskId, task, entityId, entityType },
    fields: mapValues(call.fields, plainValue),
    callbackUrl: `${baseUrl}${CALLBACKS}/${callbackTokenOf(platform.vault, call)}`,
    answerBy,
  };
}

/** Records what the service replied to an attempt: its answer, or that it will answer later. */
export async function takeReply(
  platform: Platform,
  known: StoredCall,
  message: unknown,
  isAnswer: boolean,
): Promise<void> {
  refuseFaults(storageFaults(message));
  if (isAnswer) {
    await storeAnswer(platform, known, readAnswer(known.kind, message), 'attempt');
    return;
  }
  const link = readLink(message);
  await updateCall(platform, known, async (change, call) => {
    change.record(callEvent('accepted', call));
    return { ...withAttempt(call, { at: change.now, code: 'ACCEPTED' }), status: 'Waiting', link };
  });
}

/** For a text that may quote them. A message that names a hidden field is withheld from its reader. */
function withFieldsSent({ fields }: StoredCall, message: string): string {
  const paths = Object.entries(fields).flatMap(([datakey, value]) => {
    const cells = unique(Object.values(rowsOf(value)).flatMap((row) => Object.keys(row)));
    return cells.length > 0 ? cells.map((cell) => `${datakey}.${cell}`) : datakey;
  });
  return paths.length > 0 ? `${message} (Sent: ${paths.join(', ')})` : message;
}

async function recordFailure(platform: Platform, known: StoredCall, error: unknown): Promise<never> {
  const { errorCode: code, message, summary, retryAfterMs } = failureOf(platform, known.service, error);
  const isOutage = retryAfterMs !== undefined;
  // A refusal of ours may quote the answer, and the service's own words may quote what it was sent.
  const isOurs = !(error instanceof OutboundError) && !isOutage;
  const told = isOurs ? 'The answer was not accepted.' : (summary ?? message);
  await updateCall(platform, known, async (change, open) => {
    const tried = withAttempt(open, { at: change.now, code, message: told });
    if (isOutage) {
      const pause = Math.max(retryAfterMs, backOffMs(attemptCount(tried)));
      return { ...tried, dueAt: new Date(Date.parse(change.now) + pause).toISOString() };
    }
    change.record(callEvent('failed', tried, { errorCode: code }));
    return {
      ...tried,
      status: 'Failed',
      error: told === message ? message : withFieldsSent(tried, isOurs ? `${told} ${message}` : message),
      errorCode: code,
      endedAt: change.now,
    };
  });
  throw new StepFailure(
    codeForHistory(code),
    isOutage ? 'The service did not answer' : 'The call has failed',
  );
}

/** Runs one attempt. If it fails, an outage schedules the next one, and anything else ends the call. */
export async function attempting<T>(
  platform: Platform,
  call: StoredCall,
  attempt: () => Promise<T>,
): Promise<T> {
  return attempt().catch((error: unknown) => recordFailure(platform, call, error));
}
