import { ScheduleAlreadyRunning, type ScheduleSpec } from '@temporalio/client';
import type { Temporal } from './connection.ts';

export interface Schedule {
  name: string;
  workflowType: string;
  spec: ScheduleSpec;
}

/** Creates the schedule if it is not there, and runs it now, for whatever fell due while no worker ran. */
export async function ensureSchedule(
  { client, connection, taskQueue }: Temporal,
  { name, workflowType, spec }: Schedule,
): Promise<void> {
  const scheduleId = `${taskQueue}/${name}`;
  await connection.withDeadline(Date.now() + 10_000, async () => {
    try {
      await client.schedule.create({
        scheduleId,
        spec,
        action: { type: 'startWorkflow', workflowType, workflowId: scheduleId, taskQueue },
        policies: { overlap: 'SKIP' },
        state: { triggerImmediately: true },
      });
    } catch (error) {
      if (!(error instanceof ScheduleAlreadyRunning)) throw error;
      const handle = client.schedule.getHandle(scheduleId);
      // An operator who paused it meant it.
      if (!(await handle.describe()).state.paused) await handle.trigger('BUFFER_ONE');
    }
  });
}
