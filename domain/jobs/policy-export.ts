import type { Job, JobRef } from './job.ts';

/** A stored file. Its id alone opens no link. */
export interface FileRef {
  fileId: string;
  keptUntil: string;
}

export const policyExportJob: Job<{
  renderPolicy: (ref: JobRef) => Promise<FileRef | null>;
  removeFile: (file: FileRef) => Promise<void>;
}> = {
  name: 'policyExport',
  queue: 'bulk',
  // Both include the wait for the documents ahead of this one.
  stepMinutes: 60,
  stallMinutes: 60,
};
