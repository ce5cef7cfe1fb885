// Each file in this folder describes one job. The names of its workflow and its steps, and what they say to
// each other, stand in workflow histories, which later versions must replay: add, and never rename or remove.

/** Each has workers of its own, so that a backlog in one delays no other. */
export const queues = ['interactive', 'screening', 'bulk', 'rescreen', 'calls'] as const;
export type Queue = (typeof queues)[number];

/** `base` is the installation's own task queue. Every workflow runs on it, and so do the interactive steps. */
export function taskQueueOf(base: string, queue: Queue): string {
  return queue === 'interactive' ? base : `${base}-${queue}`;
}

export interface Schedule {
  name: string;
  when: { everyMinutes: number } | { dailyAtUtcHour: number };
  /** By default, the job's own. */
  workflow?: string;
}

export interface Job<Steps = unknown> {
  /** The type of its workflow. */
  name: string;
  /** Its workflow ids are `<idPrefix>/<id>`. The default is the name; a rewritten job keeps its old prefix. */
  idPrefix?: string;
  /** Where its steps run. */
  queue: Queue;
  schedules?: Schedule[];
  /** The limit for one attempt at a step. */
  stepMinutes: number;
  /** An attempt that reports no progress for this long is stopped and repeated. The default is 15. */
  stallMinutes?: number;
  /** How soon a worker that has died is noticed. The default is 10; raise it for steps that keep the processor busy. */
  heartbeatSeconds?: number;
  /** The workflow fails after this many attempts at one step. By default there is no limit. */
  maxAttempts?: number;
  /** Never set. It carries the type of the steps to the workflow and to the area. */
  steps?: Steps;
}

export interface JobRef {
  tenantId: string;
  id: string;
}

export function jobWorkflowId(job: Job, id: string): string {
  return `${job.idPrefix ?? job.name}/${id}`;
}

export const jobStatuses = ['InProgress', 'Completed', 'Failed'] as const;
export type JobStatus = (typeof jobStatuses)[number];

/** What a step tells a workflow that repeats it until nothing is left. */
export interface Progress {
  /** Absent when nothing is left to do. */
  againInMs?: number;
  summary: string;
}

/** The step that every job has: it records that an operator has cancelled the workflow. */
export interface CancelStep {
  recordCancellation: (jobName: string, ref: JobRef) => Promise<void>;
}

/**
 * A step has failed and has recorded why, so Temporal must show it as failed and not repeat it. The message
 * goes into the history, so it holds no client's data.
 */
export class StepFailure extends Error {
  override name = 'StepFailure';
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

/** The type of an activity's failure that stands for a `StepFailure`. */
export const STEP_FAILED = 'StepFailed';

/** A provider may put any text in its error code, a client's name too. History gets only what looks like a code. */
export function codeForHistory(code: string | undefined): string {
  return code !== undefined && /^[A-Z][A-Z\d_]{1,39}$/.test(code) ? code : 'PROVIDER_ERROR';
}
