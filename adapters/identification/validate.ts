import { LRUCache } from 'lru-cache';
import { groupBy, isDict, own } from '../../domain/collections.ts';
import { partsOf } from '../../domain/identification/check.ts';
import { exemptSides, sides, withoutNulls } from '../../domain/identification/participants.ts';
import { identificationLimits } from '../../domain/identification/policy.ts';
import { withCpuLimit } from '../time-limit.ts';
import { compileParts, type Validator } from './compile.ts';
import { describeFailure, type IdentificationError } from './errors.ts';

const validators = new LRUCache<string, Validator>({
  max: 200,
  maxSize: 4_000_000,
  sizeCalculation: (_validator, text) => text.length,
});

const unfinished: IdentificationError = {
  path: 'participantsIdentification',
  message:
    'participantsIdentification: could not be checked within the limits of time and depth. Simplify the schema and its patterns, or send less data.',
};

/** `required` and `properties` say nothing of a list or a text, so one would pass most schemas. */
function notObjects(participants: unknown): IdentificationError[] {
  const paths = isDict(participants)
    ? sides.filter((side) => !isDict(own(participants, side) ?? {}))
    : ['participantsIdentification'];
  return paths.map((path) => ({ path, message: `${path}: must be an object.` }));
}

function guarded<T extends object | null>(
  milliseconds: number,
  work: () => T,
  reset?: () => void,
): T | undefined {
  try {
    return withCpuLimit(milliseconds, work, reset);
  } catch (error) {
    // The stack has overflowed. The error may come from another realm, where instanceof fails.
    if ((error as Error).name === 'RangeError') return undefined;
    throw error;
  }
}

/** What the participants lack, by a schema that has passed its checks. Running out of time is an error too. */
export function validateParticipants(schemaText: string, sent: unknown): IdentificationError[] {
  const participants = withoutNulls(sent ?? {});
  const misshapen = notObjects(participants);
  if (misshapen.length > 0) return misshapen;
  const exempt = exemptSides(participants);
  if (exempt.length === sides.length) return [];

  const { compileMs, validateMs, errors: most } = identificationLimits;
  const compile = (): Validator | undefined => guarded(compileMs, () => compileParts(partsOf(schemaText)));
  let validate = validators.get(schemaText) ?? compile();
  const recompile = (): void => void (validate = compile());
  const failures =
    guarded(validateMs, () => validate?.(participants, exempt) ?? null, recompile) ?? undefined;
  // An interrupted validator may have been halfway through changing its own state.
  validators.set(schemaText, failures && validate);
  if (!failures) return [unfinished];
  const errors = failures.slice(0, most).map(describeFailure);
  return [...groupBy(errors, ({ message }) => message).values()].map(([first]) => first);
}
