import { randomUUID } from 'node:crypto';
import { jobWorkflowId, type JobRef, type JobType } from '../domain/jobs.ts';
import type { NewWakeup } from '../domain/jobs/wakeup.ts';
import type { Change, LiveContext } from './context.ts';
import { transact } from './transact.ts';

export function jobWakeup(tenantId: string, type: JobType, id: string, summary: string): NewWakeup {
  const input: JobRef = { tenantId, id };
  return {
    workflowId: jobWorkflowId(type, id),
    start: { type, input, summary, searchAttributes: { TenantId: tenantId } },
  };
}

/** Starts the workflow of a job when the change commits or, if it runs, tells it to look again. */
export function wakeJob({ caller, wake }: Change, type: JobType, id: string, summary: string): void {
  wake(jobWakeup(caller.tenantId, type, id, summary));
}

/**
 * Commits a job's row with its wake-up row, and only then tells Temporal, which may be down. `insert` gives
 * the job's label in the Temporal UI. A wake-up can come twice, so the workflow of an ended job must do no harm.
 */
export async function startJob(
  ctx: LiveContext,
  type: JobType,
  insert: (change: Change, id: string) => Promise<string>,
): Promise<string> {
  return transact(ctx, async (change) => {
    const id = randomUUID();
    wakeJob(change, type, id, await insert(change, id));
    return id;
  });
}
