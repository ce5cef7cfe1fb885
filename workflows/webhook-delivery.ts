import type { JobRef } from '../domain/jobs/job.ts';
import { webhookDeliveryJob } from '../domain/jobs/webhook-delivery.ts';
import { runUntilIdle } from './lib/run-until-idle.ts';
import { stepsOf } from './lib/steps.ts';

export function webhookDelivery(ref: JobRef): Promise<string> {
  return runUntilIdle(ref, stepsOf(webhookDeliveryJob).deliverPage);
}
