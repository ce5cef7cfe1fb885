import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Connection, ScheduleClient, type ScheduleHandle } from '@temporalio/client';
import pg from 'pg';
import { root } from './anteroom.ts';

interface Installation {
  databaseUrl: string;
  temporalAddress: string;
}

/** Every job that domain/jobs/ describes. */
export async function describedJobs(): Promise<any[]> {
  const folder = join(root, 'domain/jobs');
  const modules = await Promise.all(readdirSync(folder).map((name) => import(join(folder, name))));
  return modules.flatMap((exports) => Object.values<any>(exports).filter((each) => each.queue));
}

async function forEachSchedule(
  { databaseUrl, temporalAddress }: Installation,
  change: (schedule: ScheduleHandle) => Promise<void>,
  only?: string[],
) {
  const db = new pg.Client(databaseUrl);
  await db.connect();
  const [{ id }] = (await db.query('select id from installation').finally(() => db.end())).rows;
  const connection = await Connection.connect({ address: temporalAddress });
  const client = new ScheduleClient({ connection });
  const all = (await describedJobs()).flatMap(({ schedules = [] }) => schedules.map(({ name }: any) => name));
  const changes = (only ?? all).map((name) => change(client.getHandle(`anteroom-${id.slice(0, 8)}/${name}`)));
  await Promise.all(changes).finally(() => connection.close());
}

/** They fire by the clock, in the middle of whatever test is running. A test can still trigger one. */
export const pauseSchedules = (installation: Installation) =>
  forEachSchedule(installation, (schedule) => schedule.pause());

/** They no longer fire by the clock, but a worker that starts still runs them. */
export const clearScheduleTimes = (installation: Installation) =>
  forEachSchedule(installation, (schedule) => schedule.update((current) => ({ ...current, spec: {} })));

export const triggerSchedule = (installation: Installation, ...names: string[]) =>
  forEachSchedule(installation, (schedule) => schedule.trigger('BUFFER_ONE'), names);
