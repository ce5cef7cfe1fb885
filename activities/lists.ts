import type { JobRef } from '../domain/jobs.ts';
import type { Platform } from '../services/context.ts';
import { refreshList, wakeDueRefreshes, type RefreshOutcome } from '../services/lists/index.ts';
import { guarded } from './guard.ts';

export interface ListActivities {
  wakeDueRefreshes: () => Promise<number>;
  refreshList: (list: JobRef) => Promise<RefreshOutcome>;
}

export function listActivities(platform: Platform): ListActivities {
  return {
    wakeDueRefreshes: () => guarded(platform.log, () => wakeDueRefreshes(platform)),
    refreshList: (list) => guarded(platform.log, () => refreshList(platform, list)),
  };
}
