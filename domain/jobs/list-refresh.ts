import type { Job, JobRef } from './job.ts';

export type RefreshOutcome = 'imported' | 'unchanged' | 'refused' | 'not due';

/** One for each list, so that a slow publisher holds up no other. */
export const listRefreshJob: Job<{
  refreshList: (list: JobRef) => Promise<RefreshOutcome>;
  /** Returns the number of lists whose refresh it started. */
  wakeDueRefreshes: () => Promise<number>;
}> = {
  name: 'listRefresh',
  queue: 'screening',
  schedules: [{ name: 'lists', when: { everyMinutes: 15 }, workflow: 'refreshDueLists' }],
  stepMinutes: 90,
  // Reading millions of names, or indexing them, is one long piece of work.
  stallMinutes: 30,
  heartbeatSeconds: 20,
  // A list whose refresh gives up is still due, so the schedule's next run starts another.
  maxAttempts: 5,
};
