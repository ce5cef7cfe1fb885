import { importClientsJob } from './import-clients.ts';
import type { JobRef, Progress } from './job.ts';
import { runOngoingScreeningJob } from './run-ongoing-screening.ts';
import { runSqlReportJob } from './run-sql-report.ts';
import { screenBatchJob } from './screen-batch.ts';

/** What the step of a replaced workflow answers. Runs of release 0.1.0 have other answers in their histories. */
export type Replaced = Progress & { replacedBy?: string };

/** The one step of each workflow that has been rewritten, and the job that now does its work. */
export const replacedSteps = {
  advanceBatch: screenBatchJob,
  advanceOngoing: runOngoingScreeningJob,
  advanceImport: importClientsJob,
  runReport: runSqlReportJob,
} as const;

export type ReplacedSteps = Record<keyof typeof replacedSteps, (ref: JobRef) => Promise<Replaced>>;
