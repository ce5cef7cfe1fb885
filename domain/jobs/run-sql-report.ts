import type { Job, JobRef } from './job.ts';

export type ReportOutcome =
  | { status: 'Completed'; rows: number }
  /** Too many reports are running. */
  | { status: 'Waiting' }
  | { status: 'Cancelled' | 'Failed' | 'Deleted' };

export const runSqlReportJob: Job<{ runQuery: (ref: JobRef) => Promise<ReportOutcome> }> = {
  name: 'runSqlReport',
  idPrefix: 'report',
  queue: 'bulk',
  // A query has the tenant's own time limit, and may sort for all of it before it gives a row.
  stepMinutes: 120,
  stallMinutes: 120,
};
