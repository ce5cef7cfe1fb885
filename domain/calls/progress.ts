import type { CallProgress } from '../jobs/service-call.ts';
import { counted } from '../wording.ts';
import { attemptCount, isOpen, type Call } from './call.ts';

export function nextStepOf(call: Call, isQueued: boolean, now: number): CallProgress['next'] {
  if (!isOpen(call)) return undefined;
  const until = (instant: string): number => Math.max(0, Date.parse(instant) - now);
  const untilTimeOut = until(call.answerBy);
  return call.status === 'Sending' && until(call.dueAt) < untilTimeOut
    ? { step: isQueued ? 'runOnQueue' : 'sendCall', inMs: until(call.dueAt) }
    : { step: 'timeOutCall', inMs: untilTimeOut };
}

/** For the Temporal UI. A service could put anything in its outcome, so only one of the `named` is repeated. */
export function summaryOf(call: Call, named: readonly string[]): string {
  const attempts = counted(attemptCount(call), 'attempt');
  const outcome = call.outcome ?? '';
  const isShown = call.kind === 'identityCheck' || named.includes(outcome);
  return {
    Sending: attemptCount(call) === 0 ? 'Sending' : `Waiting to try again, after ${attempts}`,
    Waiting: 'Waiting for the callback',
    Answered: `Answered${isShown ? ` ${outcome}` : ''}, after ${attempts}`,
    TimedOut: `TimedOut, after ${attempts}`,
    Failed: `Failed (${call.errorCode ?? ''}), after ${attempts}`,
    Abandoned: 'Abandoned: its task no longer waits for it',
  }[call.status];
}
