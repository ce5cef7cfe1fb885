import { deleteExpiredImports } from '../../db/imports.ts';
import { deleteExpiredImportsJob } from '../../domain/jobs/delete-expired-imports.ts';
import { implementJob } from '../jobs.ts';

export const deleteExpiredImportsSteps = implementJob(deleteExpiredImportsJob, {
  steps: {
    deleteImports: async ({ db }) => ({ deleted: await deleteExpiredImports(db, new Date().toISOString()) }),
  },
});
