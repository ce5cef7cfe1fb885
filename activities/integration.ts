import type { JobRef, Progress } from '../domain/jobs.ts';
import type { Platform } from '../services/context.ts';
import { processEvents } from '../services/ingress/process.ts';
import { deliverPage } from '../services/notifications/deliver.ts';
import { guarded } from './guard.ts';

export type IntegrationActivities = Record<
  'deliverPage' | 'processEvents',
  (ref: JobRef) => Promise<Progress>
>;

export function integrationActivities(platform: Platform): IntegrationActivities {
  return {
    deliverPage: (ref) => guarded(platform.log, () => deliverPage(platform, ref)),
    processEvents: (ref) => guarded(platform.log, () => processEvents(platform, ref)),
  };
}
