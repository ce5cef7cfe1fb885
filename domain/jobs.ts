// What the workflows of background jobs and their activities say to each other. It stands in workflow
// histories, which later versions must replay: add to it, and never rename or remove.

export const jobStatuses = ['InProgress', 'Completed', 'Failed'] as const;
export type JobStatus = (typeof jobStatuses)[number];

/** The name of a job's workflow. */
export type JobType =
  | 'impactAnalysis'
  | 'policyExport'
  | 'screeningBatch'
  | 'ongoingScreening'
  | 'webhookDelivery'
  | 'clientImport'
  | 'ingressEvents'
  | 'externalData'
  | 'report'
  | 'listRefresh';

export interface JobRef {
  tenantId: string;
  id: string;
}

export function jobWorkflowId(type: JobType, id: string): string {
  return `${type}/${id}`;
}

export interface ImpactProgress {
  status: JobStatus;
  done: number;
}

/** A stored file. Its id alone opens no link. */
export interface FileRef {
  fileId: string;
  keptUntil: string;
}

/** What one step of a job tells its workflow. */
export interface Progress {
  /** Absent when nothing is left to do. */
  againInMs?: number;
  summary: string;
}

/** Where the reconciler has got to: in which part of its round, and after what. */
export interface ReconcileCursor {
  part: number;
  after: string;
}

export interface Reconciled {
  woken: number;
  next?: ReconcileCursor;
}
