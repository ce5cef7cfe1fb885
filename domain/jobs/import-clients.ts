import type { Counts, Import } from '../import/import.ts';
import type { Job, JobRef } from './job.ts';

export interface ImportProgress {
  status: Import['status'] | 'Deleted';
  rows: number;
  done: number;
  counts?: Counts;
}

export const importClientsJob: Job<{
  readImport: (ref: JobRef) => Promise<ImportProgress>;
  /** Applies the next rows, for about two seconds. */
  applyRows: (ref: JobRef) => Promise<ImportProgress>;
}> = { name: 'importClients', idPrefix: 'clientImport', queue: 'bulk', stepMinutes: 10, heartbeatSeconds: 6 };
