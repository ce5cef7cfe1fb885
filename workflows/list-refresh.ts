import { defineSignal, proxyActivities, setHandler } from '@temporalio/workflow';
import type { ListActivities } from '../activities/lists.ts';
import type { JobRef } from '../domain/jobs.ts';
import { WAKE_SIGNAL } from '../domain/journeys/protocol.ts';

// A list whose refresh gives up is still due, so the schedule's next run starts another.
const { refreshList, wakeDueRefreshes } = proxyActivities<ListActivities>({
  startToCloseTimeout: '1h',
  heartbeatTimeout: '20s',
  retry: { maximumInterval: '30s', maximumAttempts: 5 },
});

/** PostgreSQL says what is due, so one run makes up for any number of missed ones. */
export async function refreshDueLists(): Promise<string> {
  return `${await wakeDueRefreshes()} lists due`;
}

/** One for each list, so that a slow publisher holds up no other. */
export async function listRefresh(list: JobRef): Promise<string> {
  let wakeups = 0;
  setHandler(defineSignal(WAKE_SIGNAL), () => {
    wakeups++;
  });
  for (;;) {
    const heard = wakeups;
    const outcome = await refreshList(list);
    if (wakeups === heard) return outcome;
  }
}
