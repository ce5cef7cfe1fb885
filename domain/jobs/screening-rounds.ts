import type { Job } from './job.ts';

/** Starts an ongoing screening run for each tenant that has work left. */
export const screeningRoundsJob: Job<{
  /** Takes the page of tenants after this one. Returns its last tenant while there may be more. */
  makeRounds: (nightly: boolean, after: string | null) => Promise<string | null>;
  wakeForChanges: (after: string | null) => Promise<string | null>;
}> = {
  name: 'screeningRounds',
  queue: 'screening',
  schedules: [
    { name: 'screening', when: { everyMinutes: 15 } },
    { name: 'screening-changes', when: { everyMinutes: 1 }, workflow: 'screeningChanges' },
    { name: 'nightly-screening', when: { dailyAtUtcHour: 2 }, workflow: 'nightlyScreening' },
  ],
  stepMinutes: 60,
};
