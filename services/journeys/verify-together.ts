import { lockEntities } from '../../db/imports.ts';
import { pendingVerifications } from '../../domain/journeys/approval.ts';
import { markDone, type Task } from '../../domain/journeys/commands.ts';
import { stepFinder } from '../../domain/journeys/journey.ts';
import type { LockedJourney } from '../../domain/journeys/planned.ts';
import { pluggedIn } from '../../domain/journeys/task-kinds.ts';
import { Refusal, type RefusalData } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import type { Change } from '../context.ts';
import { moveSteps } from './auto-complete.ts';

/** The refusal of a verifying task that ran in the change of an earlier one. Both tasks show the error. */
export class LaterTaskFailed extends Refusal {
  readonly taskId: string;

  constructor(data: RefusalData, taskId: string) {
    super(data);
    this.taskId = taskId;
  }
}

export async function runServiceOf(
  change: Change,
  locked: LockedJourney,
  task: Task,
): Promise<LockedJourney> {
  const { definition } = task.node;
  const { run } = pluggedIn(change.plugIns.taskKinds.services, definition.serviceName);
  const done = { ...locked, journey: markDone(locked.journey, task.step.id, null, change.now) };
  const { journey = done.journey, draft = done.draft } = await run(change, done, definition);
  return { ...locked, journey, draft };
}

/** A schema may list its verifying tasks in any order, so their locks are taken beforehand, entities by id. */
export async function lockForVerification(change: Change, locked: LockedJourney): Promise<void> {
  const entityIds = [locked.journey.entityId];
  for (const { definition } of pendingVerifications(locked.plan, locked.journey)) {
    const service = pluggedIn(change.plugIns.taskKinds.services, definition.serviceName);
    entityIds.push(...((await service.lock?.(change, locked)) ?? []));
  }
  await lockEntities(change.db, entityIds);
}

/** The journey as it stands when the next verifying task starts, if one starts straight away. */
async function nextVerification(
  change: Change,
  locked: LockedJourney,
): Promise<{ locked: LockedJourney; task: Task } | undefined> {
  const { plan, draft } = locked;
  if (pendingVerifications(plan, locked.journey).length === 0) return undefined;
  const journey = await moveSteps(change, plan, locked.journey, draft);
  const stepOf = stepFinder(journey.steps);
  const node = pendingVerifications(plan, journey).find((each) => stepOf(each).status === 'In Progress');
  return node && { locked: { ...locked, journey }, task: { node, step: stepOf(node) } };
}

/** Runs a verifying task and those that follow it directly, in one change: all of them commit, or none. */
export async function verifyTogether(
  change: Change,
  given: LockedJourney,
  first: Task,
): Promise<LockedJourney> {
  let current = await runServiceOf(change, given, first);
  for (
    let next = await nextVerification(change, current);
    next;
    next = await nextVerification(change, current)
  ) {
    const { node, step } = next.task;
    current = await runServiceOf(change, next.locked, next.task).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      const message = `${quote(node.definition.name)} failed, so nothing was verified. ${error.message}`;
      throw new LaterTaskFailed({ ...error.data, message }, step.id);
    });
  }
  return current;
}
