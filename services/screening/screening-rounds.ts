import { findScreeningTenants } from '../../db/screening/monitors.ts';
import { markPollsDue } from '../../db/screening/providers.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { screeningRoundsJob } from '../../domain/jobs/screening-rounds.ts';
import type { StepContext } from '../context.ts';
import { implementJob } from '../jobs.ts';
import { transact } from '../transact.ts';
import { wakeOngoing } from './announce.ts';
import { hasOngoingWork } from './run-ongoing-screening.ts';

const TENANTS_IN_A_PAGE = 200;

async function makeRounds(
  platform: StepContext,
  nightly: boolean,
  after: string | null,
): Promise<string | null> {
  if (nightly && after === null) await markPollsDue(platform.db);
  const tenants = await findScreeningTenants(platform.db, after, TENANTS_IN_A_PAGE);
  for (const [checked, tenantId] of tenants.entries()) {
    platform.attempt.progress({ checked });
    const ctx = { ...platform, caller: systemCaller(tenantId) };
    if (await hasOngoingWork(ctx))
      await transact(ctx, async (change) => {
        wakeOngoing(change);
      });
  }
  return tenants.length === TENANTS_IN_A_PAGE ? (tenants.at(-1) ?? null) : null;
}

export const screeningRoundsSteps = implementJob(screeningRoundsJob, { steps: { makeRounds } });
