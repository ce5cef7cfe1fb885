import { eventually } from './anteroom.ts';
import type { Client } from './client.ts';
import { sql } from './sql.ts';

export const ANALYSES = '/api/v1/policy/impact-analyses';
export const EXPORTS = '/api/v1/policy/exports';

export function ended(api: Client, path: string) {
  return eventually(async () => {
    const job = await api.get(path);
    return job.status === 'InProgress' ? undefined : job;
  });
}

export async function runJob(api: Client, jobs: string, setId: string, versionNumber = 1) {
  const path = `${jobs}/${(await api.post(jobs, { setId, versionNumber })).id}`;
  return { ...(await ended(api, path)), path };
}

/** Starts a job's workflow once more, as a wake-up that comes twice does. */
export function wakeAgain(api: Client, type: string, id: string, workflowId: string) {
  const start = { type, input: { tenantId: api.connection.tenantId, id }, summary: '', searchAttributes: {} };
  return sql('insert into wakeups (workflow_id, revision, start, due_at) values ($1, 0, $2, now())', [
    workflowId,
    start,
  ]);
}
