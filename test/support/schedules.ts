import { Connection, ScheduleClient } from '@temporalio/client';
import { schedules } from '../../worker/schedules.ts';
import { eventually } from './anteroom.ts';

/** They fire by the clock, in the middle of whatever test is running. A test can still trigger one. */
export async function pauseSchedules(address: string) {
  const connection = await Connection.connect({ address });
  const client = new ScheduleClient({ connection });
  const ids = await eventually(async () => {
    const listed = [];
    for await (const { scheduleId } of client.list()) listed.push(scheduleId);
    return listed.length === schedules.length && listed;
  });
  await Promise.all(ids.map((id) => client.getHandle(id).pause()));
  await connection.close();
}
