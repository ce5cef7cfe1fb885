import { mapValues } from '../../domain/collections.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { fault, locateRefusal, isRefusal, type Fault } from '../../domain/refusal.ts';
import type { Change } from '../context.ts';
import { transact } from '../transact.ts';

const datakeyOf = (field: string): string => field.split('.')[0] ?? field;

/** For a register's data, which nobody can correct here: a value that policy refuses is left out, with a warning. */
export async function saveValidValues<T>(
  change: Change,
  place: string,
  properties: Properties,
  warn: (warning: Fault) => void,
  save: (properties: Properties) => Promise<T>,
): Promise<T> {
  try {
    return await transact(change, () => save(properties));
  } catch (error) {
    const faults = isRefusal(error, 'invalid')
      ? (error.data.faults ?? []).filter(({ field }) => Object.hasOwn(properties, datakeyOf(field)))
      : [];
    if (faults.length === 0) throw locateRefusal(place, error);
    for (const { message } of faults) warn(fault(place, 'LEFT_OUT', `left out ${message}`));
    return saveValidValues(
      change,
      place,
      mapValues(properties, (value, key) =>
        faults.some(({ field }) => datakeyOf(field) === key) ? undefined : value,
      ),
      warn,
      save,
    );
  }
}
