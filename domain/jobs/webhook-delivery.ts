import type { Job, JobRef, Progress } from './job.ts';

/** One for each webhook, so that a dead receiver delays no other. */
export const webhookDeliveryJob: Job<{ deliverPage: (ref: JobRef) => Promise<Progress> }> = {
  name: 'webhookDelivery',
  queue: 'interactive',
  stepMinutes: 30,
  heartbeatSeconds: 6,
};
