import { createHash } from 'node:crypto';
import { unique } from '../collections.ts';
import { stepFinder } from '../journeys/journey.ts';
import { runs, type TaskNode } from '../journeys/plan.ts';
import type { PlannedJourney } from '../journeys/planned.ts';

/** A choice to screen an entity in one process of a journey, or to take that choice back. */
export interface Override {
  journeyId: string;
  processId: string;
  entityId: string;
  included: boolean;
  setBy: string | null;
  setAt: string;
}

type Planned = Pick<PlannedJourney, 'plan' | 'journey'>;

/** The tasks that start a search, each with the id of its process. */
export function screeningTasksOf({ plan, journey }: Planned): { task: TaskNode; processId: string }[] {
  const stepOf = stepFinder(journey.steps);
  return plan.tasks.flatMap((task) =>
    runs(task, 'initiateScreening') && task.parent ? { task, processId: stepOf(task.parent).id } : [],
  );
}

export function screeningProcessIds(planned: Planned): string[] {
  return unique(screeningTasksOf(planned).map(({ processId }) => processId));
}

/**
 * Whether each entity with an override is included in this process. An upgrade may move screening to another
 * process, so an inclusion whose own process no longer screens holds for all that do.
 */
export function overridesIn(
  overrides: readonly Override[],
  processId: string,
  screeningIds: readonly string[],
): Map<string, boolean> {
  const orphans = overrides.filter((each) => each.included && !screeningIds.includes(each.processId));
  const own = overrides.filter((each) => each.processId === processId);
  return new Map([...orphans, ...own].map(({ entityId, included }) => [entityId, included]));
}

const PREFIX_LENGTH = '00000000-0000-0000-'.length;

/**
 * The id of an entity within a process. Those whom the rules require have no stored row, yet a request may name
 * one by this id alone. So its first half is that of the process's id, by which the process is found.
 */
export function scopedIdOf(processId: string, entityId: string): string {
  const hash = createHash('sha256').update(`${processId} ${entityId}`).digest('hex');
  return `${processId.slice(0, PREFIX_LENGTH)}8${hash.slice(0, 3)}-${hash.slice(3, 15)}`;
}

/** The lowest and the highest id that the process of a scoped entity can have. */
export function processIdRangeOf(scopedId: string): [string, string] {
  const prefix = scopedId.slice(0, PREFIX_LENGTH);
  return [`${prefix}0000-000000000000`, `${prefix}ffff-ffffffffffff`];
}
