import type { Job } from './job.ts';

/** An import that has ended keeps its rejected rows for a while. This deletes those whose time is up. */
export const deleteExpiredImportsJob: Job<{ deleteImports: () => Promise<{ deleted: number }> }> = {
  name: 'deleteExpiredImports',
  queue: 'bulk',
  schedules: [{ name: 'imports', when: { everyMinutes: 15 } }],
  stepMinutes: 10,
};
