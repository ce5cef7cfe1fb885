import { ingressEventsJob } from '../domain/jobs/ingress-events.ts';
import type { JobRef } from '../domain/jobs/job.ts';
import { runUntilIdle } from './lib/run-until-idle.ts';
import { stepsOf } from './lib/steps.ts';

export function ingressEvents(ref: JobRef): Promise<string> {
  return runUntilIdle(ref, stepsOf(ingressEventsJob).processEvents);
}
