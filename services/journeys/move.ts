import { updateJourney } from '../../db/journeys.ts';
import { putWakeup, type Wakeup } from '../../db/wakeups.ts';
import { sameData } from '../../domain/collections.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { whatIsDue } from '../../domain/journeys/due.ts';
import { eventsBetween } from '../../domain/journeys/events.ts';
import { hasEnded, type Journey } from '../../domain/journeys/journey.ts';
import { openTasksOf } from '../../domain/journeys/open-tasks.ts';
import type { Plan } from '../../domain/journeys/plan.ts';
import { journeyWorkflowId, type Due, type JourneyRef } from '../../domain/journeys/protocol.ts';
import { keepTime } from '../../domain/journeys/sla.ts';
import type { Change, Context } from '../context.ts';
import { getDraft } from '../entities/read.ts';
import { transact } from '../transact.ts';
import { carryOn } from './carry-on.ts';
import { getJourney, type Case } from './read.ts';

/** A case whose journey and draft are locked, in that order. */
export interface LockedCase extends Case {
  draft: Draft;
}

/** What a command made of the journey, and of the draft if it touched it. */
export interface Moved {
  journey: Journey;
  draft?: Draft;
}

export function wakeupFor(tenantId: string, { journey, schema }: Pick<Case, 'journey' | 'schema'>): Wakeup {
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
}

/** The one transaction in which a journey moves: the command, then all that follows from it. */
export async function moveJourney(
  ctx: Context,
  journeyId: string,
  command: (change: Change, locked: LockedCase) => Promise<Moved | undefined>,
  { sureToBeHeard = false } = {},
): Promise<Due> {
  return transact({ ...ctx, byKey: true }, async (change) => {
    const before = await getJourney(change, journeyId, true);
    const { plan, journey } = before;
    const draft = await getDraft(change, journey, true);
    const moved = await command(change, { ...before, draft });
    if (!moved) return whatIsDue(plan, journey);

    const after: Journey = {
      ...(await carryOn(change, plan, { draft, ...moved }, journey)),
      revision: journey.revision + 1,
      updatedBy: change.caller.actor.id ?? journey.updatedBy,
    };
    await storeJourney(change, plan, journey, after);

    const due = whatIsDue(plan, after);
    if (needsWorkflow(due) && !sureToBeHeard)
      await putWakeup(change.db, wakeupFor(change.caller.tenantId, { ...before, journey: after }));
    return due;
  });
}

/** For news that comes from another job than the journey's own workflow, which then has to be woken. */
export async function nudgeJourney(
  ctx: Context,
  journeyId: string,
  command: Parameters<typeof moveJourney>[2],
): Promise<void> {
  await transact(ctx, async (change) => {
    const { journey } = await getJourney(change, journeyId, true);
    const { revision } = await moveJourney(change, journeyId, command);
    if (revision !== journey.revision)
      change.wake(wakeupFor(change.caller.tenantId, await getJourney(change, journeyId)));
  });
}

/** Announces the SLA moments that have passed. Time is no command, so no condition is judged. */
export async function checkDeadlines(ctx: Context, journeyId: string): Promise<Due> {
  return transact(ctx, async (change) => {
    const { plan, journey } = await getJourney(change, journeyId, true);
    const timed = keepTime(plan, journey, change.now);
    if (sameData(timed, journey)) return whatIsDue(plan, journey);
    const after = { ...timed, revision: journey.revision + 1 };
    await storeJourney(change, plan, journey, after);
    return whatIsDue(plan, after);
  });
}
