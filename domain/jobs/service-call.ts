import type { Job, JobRef } from './job.ts';

export interface CallProgress {
  service: string;
  task: string;
  attempts: number;
  /** Where the call stands, in configured names and codes. */
  summary: string;
  /** Of a call that has failed. */
  errorCode?: string;
  /** Absent when the call has ended. */
  next?: { step: 'sendCall' | 'runOnQueue' | 'timeOutCall'; inMs: number };
}

/** What the firm's activity takes and returns. It passes through the history, so all but the id is encrypted. */
export interface SealedMessage {
  id: string;
  sealed: string;
}

export interface QueuedCall {
  taskQueue: string;
  activity: string;
  input: SealedMessage;
  timeoutMs: number;
}

/** How one attempt on the firm's queue has ended. */
export type QueueOutcome = { result: unknown } | { failure: 'timedOut' | 'failed' | 'refused' };

export const serviceCallJob: Job<{
  readCall: (ref: JobRef) => Promise<CallProgress | null>;
  /** Makes one attempt by HTTP. */
  sendCall: (ref: JobRef) => Promise<void>;
  /** Null if the call has ended meanwhile, or its service has no task queue any more. */
  sealCall: (ref: JobRef) => Promise<QueuedCall | null>;
  recordQueueOutcome: (ref: JobRef, outcome: QueueOutcome) => Promise<void>;
  timeOutCall: (ref: JobRef) => Promise<void>;
}> = { name: 'serviceCall', queue: 'calls', stepMinutes: 5, heartbeatSeconds: 6 };
