import { externalDataJob } from '../domain/jobs/external-data.ts';
import type { JobRef } from '../domain/jobs/job.ts';
import { runUntilIdle } from './lib/run-until-idle.ts';
import { stepsOf } from './lib/steps.ts';

export function externalData(ref: JobRef): Promise<string> {
  return runUntilIdle(ref, stepsOf(externalDataJob).advanceRequest);
}
