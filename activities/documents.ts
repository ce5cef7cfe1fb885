import type { Platform } from '../services/context.ts';
import { keepUp, type Upkeep } from '../services/documents/index.ts';
import { guarded } from './guard.ts';

export interface DocumentActivities {
  keepUpDocuments: () => Promise<Upkeep>;
}

export function documentActivities(platform: Platform): DocumentActivities {
  return { keepUpDocuments: () => guarded(platform.log, () => keepUp(platform)) };
}
