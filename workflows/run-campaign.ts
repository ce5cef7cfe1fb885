import type { JobRef } from '../domain/jobs/job.ts';
import { runCampaignJob } from '../domain/jobs/run-campaign.ts';
import { runUntilIdle } from './lib/run-until-idle.ts';
import { stepsOf } from './lib/steps.ts';

/** It ends at a pause, or when nobody waits. Resuming, or a new gap, starts it again. */
export function runCampaign(ref: JobRef): Promise<string> {
  return runUntilIdle(ref, stepsOf(runCampaignJob).advanceCampaign);
}
