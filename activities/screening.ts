import type { JobRef, Progress } from '../domain/jobs.ts';
import type { Platform } from '../services/context.ts';
import { advanceBatch, advanceOngoing, makeRounds } from '../services/screening/index.ts';
import { guarded } from './guard.ts';

export interface ScreeningActivities {
  advanceBatch: (ref: JobRef) => Promise<Progress>;
  advanceOngoing: (ref: JobRef) => Promise<Progress>;
  makeRounds: (nightly: boolean, after: string | null) => Promise<string | null>;
}

export function screeningActivities(platform: Platform): ScreeningActivities {
  const { log } = platform;
  return {
    advanceBatch: (ref) => guarded(log, () => advanceBatch(platform, ref)),
    advanceOngoing: (ref) => guarded(log, () => advanceOngoing(platform, ref)),
    makeRounds: (nightly, after) => guarded(log, () => makeRounds(platform, nightly, after)),
  };
}
