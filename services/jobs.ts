import { randomUUID } from 'node:crypto';
import { jobWorkflowId, type Job, type JobRef, type Schedule } from '../domain/jobs/job.ts';
import type { NewWakeup } from '../domain/jobs/wakeup.ts';
import type { Change, JobSteps, LiveContext, PlugIns, StepContext } from './context.ts';
import { transact } from './transact.ts';

type WithContext<Steps> = {
  [Name in keyof Steps]: Steps[Name] extends (...args: infer Args) => infer Result
    ? (ctx: StepContext, ...args: Args) => Result
    : never;
};

/** Checks an area's steps against the job's description, which the workflow is checked against too. */
export function implementJob<Steps>(
  job: Job<Steps>,
  parts: Omit<JobSteps, 'job' | 'steps'> & { steps: WithContext<NoInfer<Steps>> },
): JobSteps {
  return { ...parts, job, steps: parts.steps as JobSteps['steps'] };
}

export function schedulesOf({ jobs }: PlugIns): Required<Schedule>[] {
  return jobs.flatMap(({ job }) => job.schedules?.map((each) => ({ workflow: job.name, ...each })) ?? []);
}

export function jobWakeup(tenantId: string, job: Job, id: string, summary: string): NewWakeup {
  const input: JobRef = { tenantId, id };
  return {
    workflowId: jobWorkflowId(job, id),
    start: { type: job.name, input, summary, searchAttributes: { TenantId: tenantId } },
  };
}

/** Starts the workflow of a job when the change commits or, if it runs, tells it to look again. */
export function wakeJob({ caller, wake }: Change, job: Job, id: string, summary: string): void {
  wake(jobWakeup(caller.tenantId, job, id, summary));
}

/**
 * Commits a job's row with its wake-up row, and only then tells Temporal, which may be down. `insert` gives
 * the job's label in the Temporal UI. A wake-up can come twice, so the workflow of an ended job must do no harm.
 */
export async function startJob(
  ctx: LiveContext,
  job: Job,
  insert: (change: Change, id: string) => Promise<string>,
): Promise<string> {
  return transact(ctx, async (change) => {
    const id = randomUUID();
    wakeJob(change, job, id, await insert(change, id));
    return id;
  });
}
