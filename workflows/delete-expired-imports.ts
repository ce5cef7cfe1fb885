import { deleteExpiredImportsJob } from '../domain/jobs/delete-expired-imports.ts';
import { stepsOf } from './lib/steps.ts';

export async function deleteExpiredImports(): Promise<string> {
  const { deleted } = await stepsOf(deleteExpiredImportsJob).deleteImports();
  return `${deleted} deleted`;
}
