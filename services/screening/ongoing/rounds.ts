import { findTenantsWithChanges } from '../../../db/screening/changes.ts';
import { findScreeningTenants } from '../../../db/screening/monitors.ts';
import { markPollsDue } from '../../../db/screening/providers.ts';
import { startSweep } from '../../../db/screening/sweeps.ts';
import { systemCaller } from '../../../domain/access/caller.ts';
import { screeningRoundsJob } from '../../../domain/jobs/screening-rounds.ts';
import type { Context, StepContext } from '../../context.ts';
import { implementJob } from '../../jobs.ts';
import { transact } from '../../transact.ts';
import { wakeOngoing } from '../announce.ts';
import { hasOngoingWork } from './run-ongoing-screening.ts';

const TENANTS_IN_A_PAGE = 200;

/** Returns the last tenant while there may be more. */
async function wakeTenants(
  platform: StepContext,
  tenants: readonly string[],
  isDue: (ctx: Context) => Promise<boolean>,
): Promise<string | null> {
  for (const [checked, tenantId] of tenants.entries()) {
    platform.attempt.progress({ checked });
    const ctx = { ...platform, caller: systemCaller(tenantId) };
    if (await isDue(ctx))
      await transact(ctx, async (change) => {
        wakeOngoing(change);
      });
  }
  return tenants.length === TENANTS_IN_A_PAGE ? (tenants.at(-1) ?? null) : null;
}

export const screeningRoundsSteps = implementJob(screeningRoundsJob, {
  steps: {
    async makeRounds(platform, nightly, after) {
      if (nightly && after === null) await markPollsDue(platform.db);
      const tenants = await findScreeningTenants(platform.db, after, TENANTS_IN_A_PAGE);
      return wakeTenants(platform, tenants, async (ctx) => {
        if (nightly) await startSweep(ctx.db, ctx.caller.tenantId);
        return hasOngoingWork(ctx);
      });
    },
    async wakeForChanges(platform, after) {
      const tenants = await findTenantsWithChanges(platform.db, after, TENANTS_IN_A_PAGE);
      return wakeTenants(platform, tenants, () => Promise.resolve(true));
    },
  },
});
