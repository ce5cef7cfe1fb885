import { mapValues, nonEmpty, own } from '../../domain/collections.ts';
import { listIn } from '../../domain/journeys/task-properties.ts';
import type { Bound, Editing } from '../configuration/edits.ts';
import type { Step } from './steps.ts';

/** One of the task's `properties`. An empty one is left out. */
export function property(
  { value: { properties }, change }: Editing<Step>,
  name: string,
): Bound<string | undefined> {
  return {
    value: own(properties, name),
    onChange: (text) =>
      change({
        properties: nonEmpty(
          mapValues({ ...properties, [name]: text }, (each) => (each === '' ? undefined : each)),
        ),
      }),
  };
}

export function flagProperty(task: Editing<Step>, name: string): Bound<boolean | undefined> {
  const { value, onChange } = property(task, name);
  return { value: value?.toLowerCase() === 'true', onChange: (on) => onChange(on ? 'true' : undefined) };
}

export function listProperty(task: Editing<Step>, name: string): Bound<string[] | undefined> {
  return {
    value: listIn(task.value, name),
    onChange: (items) => property(task, name).onChange(items?.join('|')),
  };
}
