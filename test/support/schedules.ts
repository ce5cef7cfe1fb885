import { Connection, ScheduleClient, type ScheduleHandle } from '@temporalio/client';
import pg from 'pg';
import { schedules } from '../../worker/schedules.ts';

interface Installation {
  databaseUrl: string;
  temporalAddress: string;
}

async function forEachSchedule(
  { databaseUrl, temporalAddress }: Installation,
  change: (schedule: ScheduleHandle) => Promise<void>,
) {
  const db = new pg.Client(databaseUrl);
  await db.connect();
  const [{ id }] = (await db.query('select id from installation').finally(() => db.end())).rows;
  const connection = await Connection.connect({ address: temporalAddress });
  const client = new ScheduleClient({ connection });
  const changes = schedules.map(({ name }) => change(client.getHandle(`anteroom-${id.slice(0, 8)}/${name}`)));
  await Promise.all(changes).finally(() => connection.close());
}

/** They fire by the clock, in the middle of whatever test is running. A test can still trigger one. */
export const pauseSchedules = (installation: Installation) =>
  forEachSchedule(installation, (schedule) => schedule.pause());

/** They no longer fire by the clock, but a worker that starts still runs them. */
export const clearScheduleTimes = (installation: Installation) =>
  forEachSchedule(installation, (schedule) => schedule.update((current) => ({ ...current, spec: {} })));
