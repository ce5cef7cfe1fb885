import type { JobRef, Progress } from '../domain/jobs.ts';
import type { Platform } from '../services/context.ts';
import { runReport } from '../services/reports/index.ts';
import { guarded } from './guard.ts';

export interface SqlReportActivities {
  runReport: (ref: JobRef) => Promise<Progress>;
}

export function sqlReportActivities(platform: Platform): SqlReportActivities {
  return { runReport: (ref) => guarded(platform.log, () => runReport(platform, ref)) };
}
