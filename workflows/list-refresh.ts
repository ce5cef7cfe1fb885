import type { JobRef } from '../domain/jobs/job.ts';
import { listRefreshJob } from '../domain/jobs/list-refresh.ts';
import { stepsOf } from './lib/steps.ts';
import { listenForWakeUps } from './lib/wake-ups.ts';

/** PostgreSQL says what is due, so one run makes up for any number of missed ones. */
export async function refreshDueLists(): Promise<string> {
  return `${await stepsOf(listRefreshJob).wakeDueRefreshes()} lists due`;
}

export async function listRefresh(list: JobRef): Promise<string> {
  const wakeUps = listenForWakeUps();
  for (;;) {
    wakeUps.clear();
    const outcome = await stepsOf(listRefreshJob).refreshList(list);
    if (!wakeUps.arrived()) return outcome;
  }
}
