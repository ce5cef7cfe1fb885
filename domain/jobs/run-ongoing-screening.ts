import type { Job, JobRef } from './job.ts';

export type OngoingStep =
  { step: 'screenPage' | 'pollProvider'; providerId: string } | { step: 'raiseAlerts' };

export interface RunTotals {
  screened: number;
  /** An alert is a batch of new hits, for one client. */
  alerts: number;
  errors: number;
}

/** One for each tenant, whose id is the job's id too. */
export const runOngoingScreeningJob: Job<{
  /** With no `next`, the run has only to be finished. */
  readRun: (ref: JobRef) => Promise<RunTotals & { next?: OngoingStep }>;
  screenPage: (ref: JobRef, providerId: string) => Promise<{ screened: number }>;
  pollProvider: (ref: JobRef, providerId: string) => Promise<{ changedCases: number }>;
  raiseAlerts: (ref: JobRef) => Promise<{ alerts: number }>;
  /** Launches the reviews that were refused before, and ends the run. */
  finishRun: (ref: JobRef) => Promise<RunTotals>;
}> = {
  name: 'runOngoingScreening',
  idPrefix: 'ongoingScreening',
  queue: 'screening',
  // Polling reads every case that has changed in a day, and cannot be resumed half way.
  stepMinutes: 360,
};
