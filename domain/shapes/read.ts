import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
import { isDict, memoize } from '../collections.ts';
import { limits } from '../limits.ts';
import { fault, refuseFaults, type Fault } from '../refusal.ts';
import { isGuid, toInstant } from '../scalars.ts';
import { didYouMean, listOf, quote } from '../wording.ts';
import { allNamedSchemas, type SchemaNode, type Static, type TSchema } from './schema.ts';
import { pathTo } from './storable.ts';
import { tidy, type OnUnknownMember } from './tidy.ts';

function validators(allErrors: boolean): (schema: TSchema) => ValidateFunction {
  const ajv = new Ajv({
    allErrors,
    verbose: true,
    allowUnionTypes: true,
    ownProperties: true,
    inlineRefs: false,
    keywords: ['generated'],
    formats: { uuid: isGuid, 'date-time': (text: string) => toInstant(text) !== undefined },
  });
  const registered = new Set<string>();
  return memoize((schema: TSchema) => {
    for (const [name, each] of allNamedSchemas()) {
      if (!registered.has(name)) ajv.addSchema(each, name);
      registered.add(name);
    }
    return ajv.compile(schema);
  });
}

const firstFault = validators(false);
const everyFault = validators(true);

/** Ajv copies its list of errors at each one, so finding them all takes quadratic time. */
const MAX_VALUES_FOR_EVERY_FAULT = 10_000;

function countValues(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 1;
  return Object.values(value).reduce<number>((count, member) => count + countValues(member), 1);
}

function errorsIn(schema: TSchema, value: unknown): ErrorObject[] {
  let validate = firstFault(schema);
  if (validate(value)) return [];
  if (countValues(value) <= MAX_VALUES_FOR_EVERY_FAULT) {
    validate = everyFault(schema);
    validate(value);
  }
  return (validate.errors ?? []).filter((error) => error.keyword !== 'propertyNames').slice(0, limits.faults);
}

const typeNames: Record<string, string> = {
  string: 'a string',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'an array',
  object: 'an object',
};

function describe(value: unknown): string {
  if (value === null || value === undefined) return 'null';
  if (typeof value === 'string') return `the string ${quote(value)}`;
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  return Array.isArray(value) ? 'an array' : 'an object';
}

function causeOf({ keyword, params, data, schema, message, propertyName }: ErrorObject): string {
  const limit = String(params.limit);
  switch (keyword) {
    case 'required':
      return 'is required.';
    case 'type':
      return `must be ${[schema as string]
        .flat()
        .map((type) => typeNames[type])
        .join(' or ')}, not ${describe(data)}.`;
    case 'enum':
      return `must be one of ${listOf(schema as string[])}, not ${describe(data)}.`;
    case 'format':
      return `must be ${schema === 'uuid' ? 'a GUID' : 'an ISO 8601 date and time'}, not ${describe(data)}.`;
    case 'pattern':
      return schema === '\\S' ? 'must not be blank.' : `must match ${String(schema)}, not ${describe(data)}.`;
    case 'maxLength':
      return `${propertyName === undefined ? 'is' : 'has a key that is'} longer than the limit of ${limit} characters.`;
    case 'maxItems':
    case 'maxProperties':
      return `has more entries than the limit of ${limit}.`;
    default:
      return `${message ?? 'is not valid'}.`;
  }
}

function unknownMember(path: string, key: string, known: string[]): Fault {
  return fault(pathTo(path, key), 'UNKNOWN_MEMBER', `is not a known member.${didYouMean(key, known)}`);
}

function toFault(error: ErrorObject, root: string): Fault {
  const keys = error.instancePath.split('/').slice(1);
  if (error.keyword === 'required') keys.push(String(error.params.missingProperty));
  const path = keys
    .map((key) =>
      /^(0|[1-9]\d{0,5})$/.test(key) ? Number(key) : key.replaceAll('~1', '/').replaceAll('~0', '~'),
    )
    .reduce<string>(pathTo, '');
  const { data, keyword, propertyName } = error;
  if (keyword === 'enum' && propertyName !== undefined)
    return unknownMember(path, propertyName, error.schema as string[]);
  if (keyword === 'not') {
    const { description = '' } = error.parentSchema as SchemaNode;
    return fault(path, 'NOT_SERVED', description.replace('Not served', 'is not served by Anteroom'));
  }
  const small = !isDict(data) && !Array.isArray(data) && String(data).length <= limits.name;
  const code = error.keyword === 'required' ? 'REQUIRED' : 'INVALID_VALUE';
  return fault(path || root, code, causeOf(error), small ? data : undefined);
}

interface ReadOptions {
  /** What to call the input as a whole. */
  root: string;
  /** In a file that a person wrote, an unknown member is a typo. */
  refuseUnknown?: boolean;
  /** Hears of each unknown member that is dropped. */
  onUnknown?: OnUnknownMember;
  /** Every scalar arrives as text, as in a query string, and the schema says which are numbers or flags. */
  fromText?: boolean;
  /** Members may be named in any letter case. */
  anyCase?: boolean;
}

/** The input, tidied and typed; or a refusal with all of its faults. */
export function read<T extends TSchema>(schema: T, input: unknown, options: ReadOptions): Static<T> {
  const faults: Fault[] = [];
  const onUnknown: OnUnknownMember = (path, key, known) => faults.push(unknownMember(path, key, known));
  const value = tidy(schema, input, {
    onUnknown: options.refuseUnknown ? onUnknown : options.onUnknown,
    fromText: options.fromText,
    anyCase: options.anyCase,
  });
  faults.push(...errorsIn(schema, value).map((error) => toFault(error, options.root)));
  refuseFaults(faults);
  return value;
}
