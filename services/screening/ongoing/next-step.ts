import { findQueuedClients } from '../../../db/screening/alerts.ts';
import { findPendingWork } from '../../../db/screening/changes.ts';
import { findPages } from '../../../db/screening/pass-pages.ts';
import type { Run } from '../../../db/screening/runs.ts';
import { findListSets, type ListSet } from '../../../db/screening/watermarks.ts';
import { own } from '../../../domain/collections.ts';
import {
  chooseStep,
  PAGES_AT_ONCE,
  type DueWork,
  type OngoingStep,
  type PageRef,
} from '../../../domain/jobs/run-ongoing-screening.ts';
import { isMonitoring } from '../../../domain/screening/provider.ts';
import type { Context } from '../../context.ts';
import { listProviders } from '../providers/read.ts';
import { dueMonitors } from './screen-page.ts';
import { passOf } from './search-lists.ts';

/** The pages that the passes under way have left, and a step for each pass that has to start or end. */
async function workOfPasses(
  { db, caller: { tenantId } }: Context,
  listSets: readonly ListSet[],
  areAlertsQueued: boolean,
): Promise<{ steps: OngoingStep[]; pages: PageRef[] }> {
  const steps: OngoingStep[] = [];
  const pages: PageRef[] = [];
  for (const set of listSets) {
    const [pass, { configurationSetId }] = [passOf(set), set];
    // A pass for newer lists waits for the alerts of the last one. Otherwise a list that keeps changing would block them.
    if (!pass || (pass === 'new lists' && areAlertsQueued)) continue;
    const left =
      pass === 'under way' ? await findPages(db, { tenantId, configurationSetId }, PAGES_AT_ONCE) : [];
    pages.push(...left.map(({ id, number }) => ({ id, number })));
    if (left.length === 0) steps.push({ step: 'passPage', configurationSetId });
  }
  return { steps, pages: pages.sort((a, b) => a.id - b.id).slice(0, PAGES_AT_ONCE) };
}

/** What a tenant's monitoring should do next, given the step that it took last. */
export async function dueWork(ctx: Context, run: Run | undefined, last?: OngoingStep): Promise<DueWork> {
  const { db, caller } = ctx;
  const pending = await findPendingWork(db, caller.tenantId);
  const listSets = await findListSets(db, caller.tenantId);
  const [queued] = await findQueuedClients(db, caller.tenantId, Object.keys(run?.errors ?? {}), 1);
  const beforeAlerts: OngoingStep[] = pending.changes ? [{ step: 'applyChanges' }] : [];
  const others: OngoingStep[] = pending.searchesToCount ? [{ step: 'countSearches' }] : [];
  const pages: PageRef[] = [];
  if (pending.sweep) (pending.sweep === 'expected' ? beforeAlerts : others).push({ step: 'sweepPage' });

  for (const { content: provider, pollDue, retryAt } of await listProviders(ctx)) {
    const providerId = provider.id;
    if (own(run?.errors, providerId) || (retryAt && Date.parse(retryAt) > Date.now())) continue;
    const isBuiltIn = provider.kind === 'BuiltIn';
    if ((await dueMonitors(ctx, provider, listSets, run, 1)).length > 0)
      (isBuiltIn ? beforeAlerts : others).push({ step: 'screenPage', providerId });
    if (!isMonitoring(provider)) continue;
    if (pollDue) others.push({ step: 'pollProvider', providerId });
    if (!isBuiltIn) continue;
    const passes = await workOfPasses(ctx, listSets, queued !== undefined);
    beforeAlerts.push(...passes.steps);
    pages.push(...passes.pages);
  }
  const due = { beforeAlerts, others, hasPages: pages.length > 0, alertsWaitedSeconds: queued?.seconds };
  return { next: chooseStep(due, last), pages };
}

export async function isWorkDue(ctx: Context, run: Run | undefined): Promise<boolean> {
  const { next, pages = [] } = await dueWork(ctx, run);
  return next !== undefined || pages.length > 0;
}
