import { findCall, type StoredCall } from '../../db/calls.ts';
import { withAttempt } from '../../domain/calls/call.ts';
import { readAnswer, type Answer } from '../../domain/calls/messages.ts';
import { sameData } from '../../domain/collections.ts';
import { serviceCallJob } from '../../domain/jobs/service-call.ts';
import { Refusal } from '../../domain/refusal.ts';
import { isGuid } from '../../domain/scalars.ts';
import type { Platform } from '../context.ts';
import { wakeJob } from '../jobs.ts';
import { transact } from '../transact.ts';
import { isTokenOf } from './callback-token.ts';
import { callEvent } from './events.ts';
import { withEvidence } from './evidence.ts';
import { contextOf, updateCall } from './update.ts';

/** Ends a call with its answer and its evidence, all or nothing. An answer to a call that has ended changes nothing. */
export async function storeAnswer(
  platform: Platform,
  known: StoredCall,
  { outcome, values, evidence }: Answer,
  by: 'attempt' | 'callback',
): ReturnType<typeof updateCall> {
  return withEvidence(contextOf(platform, known), known, evidence, (keep) =>
    updateCall(platform, known, async (change, open) => {
      const call: StoredCall = {
        ...(by === 'attempt' ? withAttempt(open, { at: change.now, code: 'ANSWERED' }) : open),
        ...{ status: 'Answered', outcome, answerValues: values ?? null, endedAt: change.now },
        documentIds: await keep(change),
      };
      change.record(callEvent('answered', call, { outcome, documentIds: call.documentIds }));
      if (by === 'callback') wakeJob(change, serviceCallJob, call.id, call.service);
      return call;
    }),
  );
}

const whyEnded = {
  Answered: 'has been answered differently already',
  TimedOut: 'has timed out',
  Failed: 'has failed',
  Abandoned: 'is no longer waited for',
};

/** Takes what a service posts to its `callbackUrl`. The same answer again is accepted, and changes nothing. */
export async function receiveAnswer(platform: Platform, token: string, message: unknown): Promise<void> {
  const [id = ''] = token.split('.');
  const known = isGuid(id) ? await findCall(platform.db, id) : undefined;
  if (!known || !isTokenOf(platform.vault, known, token))
    throw new Refusal({
      kind: 'notFound',
      message: 'No call has this callbackUrl. Post to it exactly as it was given.',
    });

  const answer = readAnswer(known.kind, message);
  const { call } = await storeAnswer(platform, known, answer, 'callback');
  const isTheAnswer = call.outcome === answer.outcome && sameData(call.answerValues, answer.values ?? null);
  if (call.status === 'Answered' && isTheAnswer) return;

  // What the service has decided must not be lost, although the journey can no longer act on it.
  await transact(contextOf(platform, call), async (change) => {
    change.record(callEvent('answerrefused', call, { outcome: answer.outcome }));
  });
  const cause = whyEnded[call.status as keyof typeof whyEnded];
  throw new Refusal({ kind: 'conflict', message: `The call ${cause}, so this answer was not used.` });
}
