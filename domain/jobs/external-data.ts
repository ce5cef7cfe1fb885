import type { Job, JobRef, Progress } from './job.ts';

export const externalDataJob: Job<{ advanceRequest: (ref: JobRef) => Promise<Progress> }> = {
  name: 'externalData',
  queue: 'interactive',
  stepMinutes: 60,
  heartbeatSeconds: 6,
};
