import { markPollsDue } from '../../db/screening/providers.ts';
import { listRuns, openRun, type Run } from '../../db/screening/runs.ts';
import type { Context } from '../context.ts';
import { transact } from '../transact.ts';
import { wakeOngoing } from './announce.ts';

/** Does now what the night's run would. Gives the id of the run. */
export async function startOngoingRun(ctx: Context): Promise<string> {
  return transact(ctx, async (change) => {
    await markPollsDue(change.db, change.caller.tenantId);
    wakeOngoing(change);
    return (await openRun(change.db, change.caller.tenantId)).id;
  });
}

export function listOngoingRuns({ db, caller }: Context): Promise<Run[]> {
  return listRuns(db, caller.tenantId, 100);
}
