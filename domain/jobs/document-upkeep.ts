import type { Job } from './job.ts';

export interface Upkeep {
  announced: number;
  removed: number;
  more: boolean;
}

export const documentUpkeepJob: Job<{ keepUpDocuments: () => Promise<Upkeep> }> = {
  name: 'documentUpkeep',
  queue: 'bulk',
  schedules: [{ name: 'documents', when: { everyMinutes: 15 } }],
  stepMinutes: 10,
};
