import type { ReconcileCursor, Reconciled } from '../domain/jobs.ts';
import type { Platform } from '../services/context.ts';
import { reconcilePage } from '../services/operations/index.ts';
import { guarded } from './guard.ts';

export interface OperationActivities {
  reconcilePage: (cursor: ReconcileCursor) => Promise<Reconciled>;
}

export function operationActivities(platform: Platform): OperationActivities {
  return { reconcilePage: (cursor) => guarded(platform.log, () => reconcilePage(platform, cursor)) };
}
