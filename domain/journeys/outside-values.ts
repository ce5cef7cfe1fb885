import { mapValues, own, sameData, unique } from '../collections.ts';
import type { Properties } from '../entities/properties.ts';
import type { Sides } from '../entities/merge.ts';
import { stepFinder, type Journey, type Step } from './journey.ts';
import type { Plan } from './plan.ts';

/** The completed tasks that waited for another system. */
export function completedWaits(plan: Plan, { steps }: Journey): Step[] {
  const waits = plan.tasks.filter(({ definition }) => definition.taskType === 'BlockingTask');
  return waits.length === 0 ? [] : waits.map(stepFinder(steps)).filter(({ status }) => status === 'Done');
}

/**
 * Another system writes the verified record, and never a draft. So after waiting for one, a journey reads the
 * record for each key that has changed there since the draft was taken, or that the completing event named.
 */
export function withOutsideValues(
  { base, draft, verified }: Sides<Properties>,
  waits: readonly Step[],
): Properties {
  const changed = Object.keys({ ...base, ...verified }).filter(
    (key) => !sameData(own(base, key), own(verified, key)),
  );
  const keys = unique([...changed, ...waits.flatMap(({ result }) => result?.written ?? [])]);
  const fromRecord = Object.fromEntries(keys.map((key) => [key, own(verified, key)]));
  return mapValues({ ...draft, ...fromRecord }, (value) => value);
}
