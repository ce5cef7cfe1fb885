import type { Job, JobRef } from './job.ts';

export interface ReassessedPages {
  assessed: number;
  changed: number;
  /** Some rejected reviews or alerts have had no follow-up yet. */
  needsFollowUps: boolean;
  /** Absent when nothing is left to do. */
  againInMs?: number;
}

/** One for each tenant, whose id is the job's id too. It keeps the stored standings true to the records. */
export const reassessBookJob: Job<{
  reassessPages: (ref: JobRef) => Promise<ReassessedPages>;
  launchFollowUps: (ref: JobRef) => Promise<{ launched: number }>;
}> = {
  name: 'reassessBook',
  queue: 'bulk',
  stepMinutes: 10,
};

/** Starts that job for each tenant with a change that woke nobody, or with a day that has come. */
export const standingRoundsJob: Job<{
  /** Takes the page of tenants after this one. Returns its last tenant while there may be more. */
  wakeBooks: (after: string | null) => Promise<string | null>;
}> = {
  name: 'standingRounds',
  queue: 'bulk',
  schedules: [{ name: 'standing', when: { everyMinutes: 1 } }],
  stepMinutes: 10,
};
