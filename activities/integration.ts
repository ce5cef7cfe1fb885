import type { JobRef, Progress } from '../domain/jobs.ts';
import type { Platform } from '../services/context.ts';
import { advanceRequest } from '../services/external-data/index.ts';
import { processEvents } from '../services/ingress/index.ts';
import { deliverPage } from '../services/notifications/index.ts';
import { guarded } from './guard.ts';

export type IntegrationActivities = Record<
  'deliverPage' | 'processEvents' | 'advanceRequest',
  (ref: JobRef) => Promise<Progress>
>;

export function integrationActivities(platform: Platform): IntegrationActivities {
  return {
    advanceRequest: (ref) => guarded(platform.log, () => advanceRequest(platform, ref)),
    deliverPage: (ref) => guarded(platform.log, () => deliverPage(platform, ref)),
    processEvents: (ref) => guarded(platform.log, () => processEvents(platform, ref)),
  };
}
