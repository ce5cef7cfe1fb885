import { mapValues } from '../../domain/collections.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { fault, inPlace, isRefusal, type Fault } from '../../domain/refusal.ts';

const datakeyOf = (field: string): string => field.split('.')[0] ?? field;

/** A register holds what it holds: a value that policy refuses is left out, with a warning. */
export async function asFarAsAccepted<T>(
  place: string,
  properties: Properties,
  warn: (warning: Fault) => void,
  save: (properties: Properties) => Promise<T>,
): Promise<T> {
  try {
    return await save(properties);
  } catch (error) {
    const faults = isRefusal(error, 'invalid')
      ? (error.data.faults ?? []).filter(({ field }) => Object.hasOwn(properties, datakeyOf(field)))
      : [];
    if (faults.length === 0) throw inPlace(place, error);
    for (const { message } of faults) warn(fault(place, 'LEFT_OUT', `left out ${message}`));
    return asFarAsAccepted(
      place,
      mapValues(properties, (value, key) =>
        faults.some(({ field }) => datakeyOf(field) === key) ? undefined : value,
      ),
      warn,
      save,
    );
  }
}
