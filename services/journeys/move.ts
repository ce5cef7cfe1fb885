import { updateJourney } from '../../db/journeys.ts';
import { putWakeup } from '../../db/wakeups.ts';
import { sameData } from '../../domain/collections.ts';
import type { Wakeup } from '../../domain/jobs/wakeup.ts';
import { standingApprovals } from '../../domain/journeys/approval.ts';
import { whatIsDue } from '../../domain/journeys/due.ts';
import { eventsBetween } from '../../domain/journeys/events.ts';
import { hasEnded, type Journey } from '../../domain/journeys/journey.ts';
import { openTasksOf } from '../../domain/journeys/open-tasks.ts';
import type { Plan } from '../../domain/journeys/plan.ts';
import type { JourneyUpdate, LockedJourney, PlannedJourney } from '../../domain/journeys/planned.ts';
import { journeyWorkflowId, type Due, type JourneyRef } from '../../domain/journeys/protocol.ts';
import { updateSlaClocks } from '../../domain/journeys/sla.ts';
import type { Change, Context } from '../context.ts';
import { getDraft } from '../entities/index.ts';
import { runHooks } from '../plug-ins.ts';
import { transact } from '../transact.ts';
import { autoCompleteTasks } from './auto-complete.ts';
import { getJourney } from './read.ts';
import { withdrawOutdatedApprovals } from './standing-approvals.ts';

export function wakeupFor(
  tenantId: string,
  { journey, schema }: Pick<PlannedJourney, 'journey' | 'schema'>,
): Wakeup {
  const input: JourneyRef = { tenantId, journeyId: journey.id };
  const start = {
    type: 'journey',
    input,
    summary: `${schema.content.name}, version ${schema.number}`,
    searchAttributes: { TenantId: tenantId, EntityId: journey.entityId, JourneyType: journey.type },
  };
  return {
    workflowId: journeyWorkflowId(journey.id),
    revision: journey.revision,
    start: hasEnded(journey) ? null : start,
  };
}

/** The workflow has to act on this, so it must be sure to hear of it. */
export function needsWorkflow(due: Due): boolean {
  return due.ended || due.services.length > 0 || due.deadline !== undefined;
}

/** Writes a journey's new state, with its events and what the inbox shows of it. */
export async function storeJourney(
  change: Change,
  plan: Plan,
  before: Journey,
  after: Journey,
): Promise<void> {
  const wasOpen = new Map(openTasksOf(plan, before).map((task) => [task.id, task]));
  const open = openTasksOf(plan, after);
  await updateJourney(change.db, change.caller.tenantId, after, {
    steps: after.steps.filter((step, index) => !sameData(step, before.steps[index])),
    openTasks: open.filter((task) => !sameData(task, wasOpen.get(task.id))),
    closedTaskIds: [...wasOpen.keys()].filter((id) => !open.some((task) => task.id === id)),
  });
  eventsBetween(plan, before, after).forEach(change.record);
  await runHooks('onJourneyStored', change, after);
}

/** Every way into a journey takes its locks in this order: the journey, its draft, and then entities by id. */
export async function lockJourney(change: Change, journeyId: string): Promise<LockedJourney> {
  const planned = await getJourney(change, journeyId, true);
  return { ...planned, draft: await getDraft(change, planned.journey, true) };
}

/**
 * Who moves a journey, which decides how its workflow hears of it.
 * - `update`: the workflow gets the result, unless the worker dies. An outbox row covers that.
 * - `serviceTask`: Temporal repeats the activity until the workflow has the result.
 * - `otherJob`: the workflow has no part in it, and is woken on commit.
 */
export type Mover = 'update' | 'serviceTask' | 'otherJob';

/** The one transaction in which a journey moves: the command, then all that follows from it. */
export async function moveJourney(
  ctx: Context,
  journeyId: string,
  command: (change: Change, locked: LockedJourney) => Promise<JourneyUpdate | undefined>,
  mover: Mover,
): Promise<Due> {
  return transact({ ...ctx, byKey: true }, async (change) => {
    const before = await lockJourney(change, journeyId);
    const { plan, journey, draft } = before;
    const moved = await command(change, before);
    if (!moved) return whatIsDue(plan, journey);

    const current = { ...before, journey: moved.journey, draft: moved.draft ?? draft };
    // A service task has checked the approvals before it ran, and one that this command gave is fresh.
    const earlier = mover === 'serviceTask' ? [] : standingApprovals(plan, journey);
    const standing = standingApprovals(plan, moved.journey).filter((review) => earlier.includes(review));
    current.journey = (await withdrawOutdatedApprovals(change, current, standing)) ?? moved.journey;

    const after: Journey = {
      ...(await autoCompleteTasks(change, plan, current, journey)),
      revision: journey.revision + 1,
      updatedBy: change.caller.actor.id ?? journey.updatedBy,
    };
    await storeJourney(change, plan, journey, after);

    const due = whatIsDue(plan, after);
    const wakeup = wakeupFor(change.caller.tenantId, { ...before, journey: after });
    if (mover === 'otherJob') change.wake(wakeup);
    if (mover === 'update' && needsWorkflow(due)) await putWakeup(change.db, wakeup);
    return due;
  });
}

/** Announces the SLA moments that have passed. Time is no command, so no condition is judged. */
export async function checkDeadlines(ctx: Context, journeyId: string): Promise<Due> {
  return transact(ctx, async (change) => {
    const { plan, journey } = await getJourney(change, journeyId, true);
    const timed = updateSlaClocks(plan, journey, change.now);
    if (sameData(timed, journey)) return whatIsDue(plan, journey);
    const after = { ...timed, revision: journey.revision + 1 };
    await storeJourney(change, plan, journey, after);
    return whatIsDue(plan, after);
  });
}
