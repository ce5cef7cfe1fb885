import { wake } from '../../adapters/temporal/client.ts';
import { runningAmong, runningJourneys } from '../../adapters/temporal/running.ts';
import { findOpenJourneys } from '../../db/journeys.ts';
import { openAmong } from '../../db/unfinished.ts';
import { jobWorkflowId } from '../../domain/jobs/job.ts';
import { reconcileJob, type ReconcileCursor, type Reconciled } from '../../domain/jobs/reconcile.ts';
import type { NewWakeup } from '../../domain/jobs/wakeup.ts';
import { isStalled } from '../../domain/journeys/due.ts';
import { journeyWorkflowId } from '../../domain/journeys/protocol.ts';
import { isGuid } from '../../domain/scalars.ts';
import { NIL_GUID } from '../../domain/shapes/schema.ts';
import { systemContext, type JobSteps, type Platform } from '../context.ts';
import { implementJob, jobWakeup } from '../jobs.ts';
import { loadPlan, wakeupFor } from '../journeys/index.ts';

const PAGE = 100;

interface Found {
  wakeups: NewWakeup[];
  /** Empty when this was the last page. */
  after: string;
}

async function lostJourneys(platform: Platform, after: string): Promise<Found> {
  const open = await findOpenJourneys(platform.db, after || NIL_GUID, PAGE);
  const running = await runningAmong(
    platform.temporal,
    open.map(({ id }) => journeyWorkflowId(id)),
  );
  const wakeups: NewWakeup[] = [];
  for (const journey of open) {
    const found = await loadPlan(systemContext(platform, journey.tenantId), journey);
    // A workflow that runs on while its database was restored does not know what is due again.
    if (!running.has(journeyWorkflowId(journey.id)) || isStalled(found.plan, journey, Date.now()))
      wakeups.push(wakeupFor(journey.tenantId, found));
  }
  return { wakeups, after: open[PAGE - 1]?.id ?? '' };
}

/** Takes the kinds of job in turn. `after` is a workflow id; with nothing after its slash, that kind comes next. */
async function lostJobs({ db, temporal, plugIns }: Platform, after: string): Promise<Found> {
  const prefixOf = ({ job }: JobSteps): string => jobWorkflowId(job, '');
  const [current, following] = plugIns.jobs
    .filter((each) => each.findUnfinished && (after.startsWith(prefixOf(each)) || prefixOf(each) > after))
    .sort((a, b) => (prefixOf(a) < prefixOf(b) ? -1 : 1));
  if (!current?.findUnfinished) return { wakeups: [], after: '' };
  const afterId = after.startsWith(prefixOf(current)) ? after.slice(prefixOf(current).length) : '';
  const unfinished = await current.findUnfinished(db, afterId || NIL_GUID, PAGE);
  const all = unfinished.map(({ tenantId, id }) =>
    jobWakeup(tenantId, current.job, id, 'Restarted by the reconciler'),
  );
  const running = await runningAmong(
    temporal,
    all.map(({ workflowId }) => workflowId),
  );
  return {
    wakeups: all.filter(({ workflowId }) => !running.has(workflowId)),
    after: all[PAGE - 1]?.workflowId ?? (following ? prefixOf(following) : ''),
  };
}

/** Woken, a workflow whose journey has ended or is gone ends too. */
async function strayWorkflows({ db, temporal }: Platform, token: string): Promise<Found> {
  const { workflowIds, next } = await runningJourneys(temporal, PAGE, token);
  const ids = workflowIds.map((each) => each.slice(each.indexOf('/') + 1)).filter(isGuid);
  const open = new Set(await openAmong(db, ids));
  const stray = ids.filter((id) => !open.has(id));
  return { wakeups: stray.map((id) => ({ workflowId: journeyWorkflowId(id), start: null })), after: next };
}

const parts = [lostJourneys, lostJobs, strayWorkflows];

/** Compares one page of PostgreSQL with Temporal, and wakes what differs. A wake-up too many does no harm. */
async function reconcilePage(platform: Platform, { part, after }: ReconcileCursor): Promise<Reconciled> {
  const found = await parts[part]?.(platform, after);
  if (!found) return { woken: 0 };
  for (const wakeup of found.wakeups) await wake(platform.temporal, wakeup, Date.now() + 10_000);
  const woken = found.wakeups.length;
  if (woken > 0) platform.log.info({ woken }, 'The reconciler has woken workflows.');
  const next = { part: found.after === '' ? part + 1 : part, after: found.after };
  return { woken, next: next.part < parts.length ? next : undefined };
}

export const reconcileSteps = implementJob(reconcileJob, { steps: { reconcilePage } });
