import type { Job, JobRef, Progress } from './job.ts';

export const runCampaignJob: Job<{ advanceCampaign: (ref: JobRef) => Promise<Progress> }> = {
  name: 'runCampaign',
  queue: 'bulk',
  stepMinutes: 10,
};
