import type { FileRef, ImpactProgress, JobRef } from '../domain/jobs.ts';
import { UNEXPECTED_ERROR } from '../domain/refusal.ts';
import type { Platform } from '../services/context.ts';
import { analysePage, failAnalysis } from '../services/impact/index.ts';
import { failExport, runExport } from '../services/policy/index.ts';
import { removeFile } from '../services/stored-files.ts';
import { asRefusal } from '../services/transact.ts';
import { guarded } from './guard.ts';

export interface ReportActivities {
  analyseNextPage: (ref: JobRef) => Promise<ImpactProgress>;
  renderPolicy: (ref: JobRef) => Promise<FileRef | null>;
  removeFile: (file: FileRef) => Promise<void>;
}

/** After this many attempts, a job that fails unexpectedly ends as Failed. An outage is waited out. */
const MAX_ATTEMPTS = 5;

export function reportActivities(platform: Platform): ReportActivities {
  const { log } = platform;

  const step =
    <T>(
      work: (platform: Platform, ref: JobRef) => Promise<T>,
      fail: (platform: Platform, ref: JobRef, error: string) => Promise<T>,
    ) =>
    (ref: JobRef): Promise<T> =>
      guarded(log, async (attempt) => {
        try {
          return await work(platform, ref);
        } catch (error) {
          const refusal = asRefusal(error);
          if (refusal ? refusal.data.kind === 'unavailable' : attempt < MAX_ATTEMPTS) throw error;
          if (!refusal) log.error({ error, ...ref }, 'A job keeps failing.');
          return fail(platform, ref, refusal?.message ?? UNEXPECTED_ERROR);
        }
      });

  return {
    analyseNextPage: step(analysePage, failAnalysis),
    renderPolicy: step(runExport, failExport),
    removeFile: ({ fileId }) => guarded(log, () => removeFile(platform, fileId)),
  };
}
