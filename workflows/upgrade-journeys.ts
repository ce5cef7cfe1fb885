import type { JobRef } from '../domain/jobs/job.ts';
import { upgradeJourneysJob } from '../domain/jobs/upgrade-journeys.ts';
import { runUntilIdle } from './lib/run-until-idle.ts';
import { recordingCancellation, stepsOf } from './lib/steps.ts';

export function upgradeJourneys(ref: JobRef): Promise<string> {
  return recordingCancellation(upgradeJourneysJob, ref, () =>
    runUntilIdle(ref, stepsOf(upgradeJourneysJob).upgradePage),
  );
}
