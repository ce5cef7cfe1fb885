import { findQueuedClients } from '../../../db/screening/alerts.ts';
import { findPendingWork } from '../../../db/screening/changes.ts';
import type { Run } from '../../../db/screening/runs.ts';
import { findListSets } from '../../../db/screening/watermarks.ts';
import { own } from '../../../domain/collections.ts';
import { chooseStep, type OngoingStep } from '../../../domain/jobs/run-ongoing-screening.ts';
import { isMonitoring } from '../../../domain/screening/provider.ts';
import type { Context } from '../../context.ts';
import { listProviders } from '../providers/read.ts';
import { passOf } from './list-pass.ts';
import { dueMonitors } from './screen-page.ts';

/** What a tenant's monitoring should do next, given the step that it took last. */
export async function nextStep(
  ctx: Context,
  run: Run | undefined,
  last?: OngoingStep,
): Promise<OngoingStep | undefined> {
  const { db, caller } = ctx;
  const pending = await findPendingWork(db, caller.tenantId);
  const listSets = await findListSets(db, caller.tenantId);
  const [queued] = await findQueuedClients(db, caller.tenantId, Object.keys(run?.errors ?? {}), 1);
  const beforeAlerts: OngoingStep[] = pending.changes ? [{ step: 'applyChanges' }] : [];
  const others: OngoingStep[] = pending.searchesToCount ? [{ step: 'countSearches' }] : [];
  if (pending.sweep) (pending.sweep === 'expected' ? beforeAlerts : others).push({ step: 'sweepPage' });

  for (const { content: provider, pollDue, retryAt } of await listProviders(ctx)) {
    const providerId = provider.id;
    if (own(run?.errors, providerId) || (retryAt && Date.parse(retryAt) > Date.now())) continue;
    const isBuiltIn = provider.kind === 'BuiltIn';
    if ((await dueMonitors(ctx, provider, listSets, run, 1)).length > 0)
      (isBuiltIn ? beforeAlerts : others).push({ step: 'screenPage', providerId });
    if (!isMonitoring(provider)) continue;
    if (pollDue) others.push({ step: 'pollProvider', providerId });
    for (const set of isBuiltIn ? listSets : []) {
      const pass = passOf(set);
      // A pass for newer lists waits for the alerts of the last one. Otherwise a list that keeps changing would block them.
      if (pass && (pass !== 'new lists' || !queued))
        beforeAlerts.push({ step: 'passPage', configurationSetId: set.configurationSetId });
    }
  }
  return chooseStep({ beforeAlerts, others, alertsWaitedSeconds: queued?.seconds }, last);
}
