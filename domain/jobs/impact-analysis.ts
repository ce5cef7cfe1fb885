import type { Job, JobRef, JobStatus } from './job.ts';

export interface ImpactProgress {
  status: JobStatus;
  done: number;
}

export const impactAnalysisJob: Job<{ analyseNextPage: (ref: JobRef) => Promise<ImpactProgress> }> = {
  name: 'impactAnalysis',
  queue: 'bulk',
  stepMinutes: 5,
};
