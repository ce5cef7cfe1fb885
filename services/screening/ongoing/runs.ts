import { releaseHolds } from '../../../db/screening/changes.ts';
import { endBackOffs, markPollsDue } from '../../../db/screening/providers.ts';
import { listRuns, openRun, type Run } from '../../../db/screening/runs.ts';
import { startSweep } from '../../../db/screening/sweeps.ts';
import type { Context } from '../../context.ts';
import { transact } from '../../transact.ts';
import { wakeOngoing } from '../announce.ts';

/**
 * Does now what the night's run would, and waits neither for onboardings to be launched nor for failures to pass.
 * Gives the id of the run.
 */
export async function startOngoingRun(ctx: Context, includePostponed = false): Promise<string> {
  return transact(ctx, async (change) => {
    const { db } = change;
    const { tenantId } = change.caller;
    await releaseHolds(db, tenantId, includePostponed ? 'all' : 'timed');
    await markPollsDue(db, tenantId);
    await endBackOffs(db, tenantId);
    await startSweep(db, tenantId);
    wakeOngoing(change);
    return (await openRun(db, tenantId)).id;
  });
}

export function listOngoingRuns({ db, caller }: Context): Promise<Run[]> {
  return listRuns(db, caller.tenantId, 100);
}
