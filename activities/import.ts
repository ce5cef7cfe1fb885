import type { JobRef, Progress } from '../domain/jobs.ts';
import type { Platform } from '../services/context.ts';
import { advanceImport } from '../services/import/index.ts';
import { guarded } from './guard.ts';

export interface ImportActivities {
  advanceImport: (ref: JobRef) => Promise<Progress>;
}

export function importActivities(platform: Platform): ImportActivities {
  return {
    advanceImport: (ref) => guarded(platform.log, (attempt) => advanceImport(platform, ref, attempt)),
  };
}
