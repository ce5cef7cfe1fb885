import { countNewSearches } from '../../../db/screening/approvals.ts';
import { listBatches } from '../../../db/screening/batches.ts';
import { addToRun, endRun, findOpenRun, lockOpenRun, type Run } from '../../../db/screening/runs.ts';
import { findListSets } from '../../../db/screening/watermarks.ts';
import { systemCaller } from '../../../domain/access/caller.ts';
import { unique, type Dict } from '../../../domain/collections.ts';
import type { JobRef } from '../../../domain/jobs/job.ts';
import { runOngoingScreeningJob, type RunTotals } from '../../../domain/jobs/run-ongoing-screening.ts';
import { limits } from '../../../domain/limits.ts';
import type { Batch } from '../../../domain/screening/batch.ts';
import { MOST_UNCONFIRMED_SEARCHES } from '../../../domain/screening/coverage.ts';
import { builtInProvider, isMonitoring } from '../../../domain/screening/provider.ts';
import { listOf, quote } from '../../../domain/wording.ts';
import type { Context, StepContext } from '../../context.ts';
import { implementJob } from '../../jobs.ts';
import { transact } from '../../transact.ts';
import { getProvider } from '../providers/read.ts';
import { applyChanges } from './apply-changes.ts';
import { advancePass } from './list-pass.ts';
import { dueWork, isWorkDue } from './next-step.ts';
import { retryReviewLaunch } from './open-alert.ts';
import { screenPassPage } from './pass-page.ts';
import { pollProvider } from './poll-provider.ts';
import { raiseAlerts } from './raise-alerts.ts';
import type { RunContext } from './run-context.ts';
import { screenPage } from './screen-page.ts';
import { sweepPage } from './sweep.ts';

function contextOf(platform: StepContext, { tenantId }: JobRef): RunContext {
  return { ...platform, caller: systemCaller(tenantId) };
}

function unlaunchedBatches({ db, caller }: Context): Promise<Batch[]> {
  return listBatches(db, caller, { unlaunched: true }, limits.page);
}

export async function hasOngoingWork(ctx: Context): Promise<boolean> {
  const open = await findOpenRun(ctx.db, ctx.caller.tenantId);
  return open !== undefined || (await isWorkDue(ctx, undefined)) || (await unlaunchedBatches(ctx)).length > 0;
}

function totalsOf(run: Run | undefined): RunTotals {
  return {
    screened: run?.screened ?? 0,
    alerts: run?.batches ?? 0,
    errors: Object.keys(run?.errors ?? {}).length,
  };
}

/** The other lists were screened, but a run that lacked a list must not pass for a clean one. */
async function missingListErrors(ctx: Context): Promise<Dict<string>> {
  const { id } = builtInProvider;
  const sets = await findListSets(ctx.db, ctx.caller.tenantId);
  const missing = unique(sets.flatMap((set) => (set.isUsed ? set.missing : [])));
  if (missing.length === 0 || !isMonitoring((await getProvider(ctx, id)).content)) return {};
  const cause = `a configuration set searches lists that are not loaded: ${listOf(missing.map(quote))}.`;
  return { [`${id}/lists`]: `${id}: ${cause}` };
}

async function finishRun(ctx: RunContext): Promise<RunTotals & { more?: boolean }> {
  for (const batch of await unlaunchedBatches(ctx)) {
    ctx.attempt.progress();
    await transact(ctx, (change) => retryReviewLaunch(change, batch));
  }
  return transact(ctx, async (change) => {
    const run = await lockOpenRun(change.db, change.caller.tenantId);
    if (!run) return totalsOf(run);
    // A request may have opened or joined the run since the workflow last looked.
    if (await isWorkDue(change, run)) return { ...totalsOf(run), more: true };
    const errors = await missingListErrors(change);
    await addToRun(change.db, run.id, { errors });
    await endRun(change.db, run.id);
    return totalsOf({ ...run, errors: { ...run.errors, ...errors } });
  });
}

export const runOngoingScreeningSteps = implementJob(runOngoingScreeningJob, {
  steps: {
    async readRun(platform, ref, last) {
      const run = await findOpenRun(platform.db, ref.tenantId);
      return { ...totalsOf(run), ...(await dueWork(contextOf(platform, ref), run, last)) };
    },
    applyChanges: (platform, ref) => applyChanges(contextOf(platform, ref)),
    sweepPage: (platform, ref) => sweepPage(contextOf(platform, ref)),
    countSearches: async ({ db }, { tenantId }) => ({
      held: await countNewSearches(db, tenantId, MOST_UNCONFIRMED_SEARCHES),
    }),
    passPage: (platform, ref, setId) => advancePass(contextOf(platform, ref), setId),
    rescreenPage: (platform, ref, pageId) => screenPassPage(contextOf(platform, ref), pageId),
    screenPage: (platform, ref, providerId) => screenPage(contextOf(platform, ref), providerId),
    pollProvider: (platform, ref, providerId) => pollProvider(contextOf(platform, ref), providerId),
    raiseAlerts: (platform, ref) => raiseAlerts(contextOf(platform, ref)),
    finishRun: (platform, ref) => finishRun(contextOf(platform, ref)),
  },
});
