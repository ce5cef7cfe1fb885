import type { Dict } from '../collections.ts';
import type { EntityType, Properties } from '../entities/properties.ts';
import { TIMED_OUT } from '../journeys/task-results.ts';

/** They are the `serviceName`s of the tasks that make calls. */
export const callKinds = ['call', 'identityCheck'] as const;
export type CallKind = (typeof callKinds)[number];

export const callStatuses = ['Sending', 'Waiting', 'Answered', 'TimedOut', 'Failed', 'Abandoned'] as const;
export type CallStatus = (typeof callStatuses)[number];

/** What an identity check can end with, the worst first. */
export const identityRanking = ['failed', TIMED_OUT, 'refer', 'passed'];
export const identityOutcomes = ['passed', 'failed', 'refer'] as const;

export interface CallAttempt {
  number: number;
  at: string;
  /** `ANSWERED`, `ACCEPTED`, or the code of a failure. */
  code: string;
  /** Why it failed. It holds no client's data. */
  message?: string;
}

/** What a task asks a service about one entity. */
export interface Question {
  service: string;
  entityId: string;
  entityType: EntityType;
  fields: Properties;
}

/** Its id is the idempotency key of all its attempts. */
export interface Call extends Question {
  id: string;
  kind: CallKind;
  journeyId: string;
  taskId: string;
  status: CallStatus;
  /** Its task waits for it, or rests on it. A newer call about the same entity takes its place. */
  isCurrent: boolean;
  /** Its task has stopped with an error because of its answer. */
  isRefused: boolean;
  /** The latest ones. */
  attempts: CallAttempt[];
  /** When the next attempt is due, while it is being sent. */
  dueAt: string;
  answerBy: string;
  /** Where the person goes to be identified. */
  link: string | null;
  outcome: string | null;
  answerValues: Dict<string> | null;
  /** The evidence that came with the answer. */
  documentIds: string[];
  error: string | null;
  errorCode: string | null;
  correlationId: string | null;
  createdAt: string;
  endedAt: string | null;
}

const KEPT_ATTEMPTS = 50;

export function isOpen({ status }: Pick<Call, 'status'>): boolean {
  return status === 'Sending' || status === 'Waiting';
}

export function attemptCount({ attempts }: Pick<Call, 'attempts'>): number {
  return attempts.at(-1)?.number ?? 0;
}

export function withAttempt<C extends Call>(call: C, attempt: Omit<CallAttempt, 'number'>): C {
  const attempts = [...call.attempts, { ...attempt, number: attemptCount(call) + 1 }];
  return { ...call, attempts: attempts.slice(-KEPT_ATTEMPTS) };
}

/**
 * What a task that starts does with its earlier call about the same question.
 * - `keep`: the call is under way, or its answer holds. So work that is merely done again opens no second account.
 * - `resend`: no answer came. The service may have acted all the same, so it must get the same key.
 * - `replace`: the task refused the answer, or has itself been reopened since. A person who passed is never asked again.
 */
export function fateOf(call: Call, reopenedAt = ''): 'keep' | 'resend' | 'replace' {
  if (isOpen(call)) return 'keep';
  if (call.status !== 'Answered') return 'resend';
  if (call.kind === 'identityCheck' && call.outcome === 'passed') return 'keep';
  return call.isRefused || reopenedAt > (call.endedAt ?? '') ? 'replace' : 'keep';
}

/** Of a call that has failed. What was said about a person stays with their call, which access layers and erasure reach. */
export function causeForTask({ kind, error, errorCode, attempts }: Call): string {
  const cause = kind === 'call' ? error : attempts.findLast(({ code }) => code === errorCode)?.message;
  return cause ?? 'The call was given up. Retry the task to send it again.';
}

/** An identity check that has ended any other way than by passing, or any call that went unanswered. */
export function isAgainstClient({ kind, outcome }: Call): boolean {
  return outcome === TIMED_OUT || (kind === 'identityCheck' && outcome !== null && outcome !== 'passed');
}

/** Of a task whose calls have all ended with an outcome. An identity check has the worst of its people's. */
export function outcomeOfTask(kind: CallKind, calls: readonly Call[]): { outcome: string; setback: boolean } {
  const outcomes = calls.map(({ outcome }) => outcome ?? TIMED_OUT);
  if (kind === 'call') {
    const [outcome = TIMED_OUT] = outcomes;
    return { outcome, setback: outcome === TIMED_OUT };
  }
  const outcome = identityRanking.find((each) => outcomes.includes(each)) ?? 'passed';
  return { outcome, setback: outcome !== 'passed' };
}
