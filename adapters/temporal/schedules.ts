import { ScheduleAlreadyRunning, type ScheduleSpec } from '@temporalio/client';
import type { Schedule } from '../../domain/jobs/job.ts';
import type { Temporal } from './connection.ts';

function specOf({ when }: Schedule): ScheduleSpec {
  return 'everyMinutes' in when
    ? { intervals: [{ every: when.everyMinutes * 60_000 }] }
    : { calendars: [{ hour: when.dailyAtUtcHour }], timezone: 'UTC' };
}

/**
 * Creates the schedule, or updates one that another release made, and runs it now, for whatever fell due while
 * no worker ran. One that an operator has paused stays paused.
 */
export async function ensureSchedule(
  { client, connection, taskQueue }: Temporal,
  schedule: Required<Schedule>,
): Promise<void> {
  const scheduleId = `${taskQueue}/${schedule.name}`;
  // Temporal rewrites a spec as it stores it, so the memo is what tells whether it has changed.
  const definition = JSON.stringify([schedule.workflow, schedule.when]);
  const wanted = {
    spec: specOf(schedule),
    action: {
      type: 'startWorkflow',
      workflowType: schedule.workflow,
      workflowId: scheduleId,
      taskQueue,
      memo: { definition },
    },
  } as const;
  await connection.withDeadline(Date.now() + 10_000, async () => {
    try {
      await client.schedule.create({
        ...wanted,
        scheduleId,
        policies: { overlap: 'SKIP' },
        state: { triggerImmediately: true },
      });
    } catch (error) {
      if (!(error instanceof ScheduleAlreadyRunning)) throw error;
      const handle = client.schedule.getHandle(scheduleId);
      const { action, state } = await handle.describe();
      if (action.memo?.definition !== definition) await handle.update((stored) => ({ ...stored, ...wanted }));
      if (!state.paused) await handle.trigger('BUFFER_ONE');
    }
  });
}
