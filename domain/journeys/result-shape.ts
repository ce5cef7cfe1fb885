import { Type } from '@sinclair/typebox';
import { mapValues, nonEmpty, type Dict } from '../collections.ts';
import { limits } from '../limits.ts';
import { described, Dictionary, Text } from '../shapes/schema.ts';
import type { TaskResult } from './journey.ts';

type Scalar = string | number | boolean;

/** The members of a result, as another system sends it. */
export const resultMembers = {
  outcome: described({ ...Text(limits.outcome), pattern: '\\S' }, 'A short label, such as Passed.'),
  values: described(
    Dictionary(
      Type.Unsafe<Scalar>({ type: ['string', 'number', 'boolean'], maxLength: limits.note }),
      limits.resultValues,
    ),
    'Conditions can read them. Those that the task names in `save` go into the draft.',
  ),
};

export function readResult({
  outcome,
  values = {},
}: {
  outcome?: string;
  values?: Dict<Scalar>;
}): TaskResult {
  return { outcome: outcome?.trim(), values: nonEmpty(mapValues(values, (value) => String(value))) };
}
