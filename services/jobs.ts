import { randomUUID } from 'node:crypto';
import { putWakeup, type Wakeup } from '../db/wakeups.ts';
import { jobWorkflowId, type JobRef, type JobType } from '../domain/jobs.ts';
import type { Change, LiveContext } from './context.ts';
import { deliverNow } from './temporal/outbox.ts';
import { transact } from './transact.ts';

/**
 * Commits a job's row with its wake-up row, and only then tells Temporal, which may be down. `insert` gives
 * the job's label in the Temporal UI. A wake-up can come twice, so the workflow of an ended job must do no harm.
 */
export async function startJob(
  ctx: LiveContext,
  type: JobType,
  insert: (change: Change, id: string) => Promise<string>,
): Promise<string> {
  const wakeups: Wakeup[] = [];
  const id = await transact(ctx, async (change) => {
    const input: JobRef = { tenantId: change.caller.tenantId, id: randomUUID() };
    const summary = await insert(change, input.id);
    const start = { type, input, summary, searchAttributes: { TenantId: input.tenantId } };
    const wakeup = { workflowId: jobWorkflowId(type, input.id), revision: 0, start };
    await putWakeup(change.db, wakeup);
    wakeups.push(wakeup);
    return input.id;
  });
  await deliverNow(ctx, wakeups);
  return id;
}
