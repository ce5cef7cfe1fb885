import type { Temporal } from './connection.ts';

const RUNNING = `ExecutionStatus = 'Running'`;

async function page(
  { connection, namespace }: Temporal,
  query: string,
  pageSize: number,
  token = '',
): Promise<{ workflowIds: string[]; next: string }> {
  const nextPageToken = Buffer.from(token, 'base64');
  const found = await connection.withDeadline(Date.now() + 30_000, () =>
    connection.workflowService.listWorkflowExecutions({ namespace, query, pageSize, nextPageToken }),
  );
  return {
    workflowIds: found.executions.map(({ execution }) => execution?.workflowId ?? ''),
    next: Buffer.from(found.nextPageToken).toString('base64'),
  };
}

/** By Temporal's search index, which may be a moment behind. The ids are our own, and hold no quote. */
export async function runningAmong(temporal: Temporal, workflowIds: readonly string[]): Promise<Set<string>> {
  if (workflowIds.length === 0) return new Set();
  const query = `WorkflowId IN (${workflowIds.map((id) => `'${id}'`).join(', ')}) AND ${RUNNING}`;
  return new Set((await page(temporal, query, workflowIds.length)).workflowIds);
}

/** One page of this installation's running journeys. `next` is empty after the last. */
export function runningJourneys(temporal: Temporal, size: number, token: string): ReturnType<typeof page> {
  return page(
    temporal,
    `WorkflowType = 'journey' AND TaskQueue = '${temporal.taskQueue}' AND ${RUNNING}`,
    size,
    token,
  );
}
