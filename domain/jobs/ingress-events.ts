import type { Job, JobRef, Progress } from './job.ts';

/** One for each tenant, whose id is the job's id too. */
export const ingressEventsJob: Job<{ processEvents: (ref: JobRef) => Promise<Progress> }> = {
  name: 'ingressEvents',
  queue: 'interactive',
  stepMinutes: 60,
  heartbeatSeconds: 6,
};
