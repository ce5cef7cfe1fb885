import type { Job, JobRef, Progress } from './job.ts';

export const upgradeJourneysJob: Job<{ upgradePage: (ref: JobRef) => Promise<Progress> }> = {
  name: 'upgradeJourneys',
  queue: 'bulk',
  stepMinutes: 10,
};
