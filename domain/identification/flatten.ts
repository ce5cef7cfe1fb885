import { findCycle, isDict, mapValues, type Dict } from '../collections.ts';
import { limits } from '../limits.ts';
import { patternProblem } from '../policy/check-field.ts';
import { counted, quote } from '../wording.ts';
import { isSchema, mapSubschemas, pointAt, SchemaProblem, type JsonSchema } from './json-schema.ts';
import { identificationLimits } from './policy.ts';

/**
 * A schema as a list of parts, the root first. `$ref` and the branches of `oneOf` and `anyOf` are indexes
 * into the list. No `$id` is left to collide, and no keyword that only Ajv knows, such as `$async`.
 */
export type Parts = readonly JsonSchema[];

const assertions = new Set(
  (
    '$ref type enum const multipleOf maximum exclusiveMaximum minimum exclusiveMinimum maxLength minLength ' +
    'pattern format items additionalItems maxItems minItems uniqueItems contains maxProperties ' +
    'minProperties required properties patternProperties additionalProperties dependencies propertyNames ' +
    'if then else allOf anyOf oneOf not'
  ).split(' '),
);

/** Their subschemas apply to the same value as the schema that has them. */
const inPlace = ['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else', 'dependencies'];

const DOCUMENT = 'schema://document/';

function urlOf(reference: string, base: string): string {
  return URL.canParse(reference, base) ? new URL(reference, base).href.replace(/#$/, '') : reference;
}

/** Finds what a `$ref` means inside this one document. */
function resolverOf(root: JsonSchema): (from: Dict<unknown>, $ref: string) => JsonSchema {
  const byUrl = new Map<string, JsonSchema>([[DOCUMENT, root]]);
  const bases = new Map<JsonSchema, string>();
  const index = (schema: JsonSchema, outer: string): void => {
    if (!isDict(schema)) return;
    const base = typeof schema.$id === 'string' ? urlOf(schema.$id, outer) : outer;
    if (!byUrl.has(base)) byUrl.set(base, schema);
    bases.set(schema, base);
    mapSubschemas(schema, (inner) => {
      index(inner, base);
    });
  };
  index(root, DOCUMENT);
  return (from, $ref) => {
    const url = urlOf($ref, bases.get(from) ?? DOCUMENT);
    const [address = '', fragment = ''] = url.split(/(?=#)/);
    const target = byUrl.get(url) ?? pointAt(byUrl.get(address), fragment);
    if (isSchema(target)) return target;
    const cause = byUrl.has(address)
      ? 'leads to no schema'
      : 'is outside the schema, and is never fetched. Copy it into "definitions"';
    throw new SchemaProblem(`has the $ref ${quote($ref)}, which ${cause}.`);
  };
}

function checkKeywords({ pattern, patternProperties, properties, dependencies }: Dict<unknown>): void {
  const keysOf = (map: unknown): string[] => (isDict(map) ? Object.keys(map) : []);
  for (const each of [...(typeof pattern === 'string' ? [pattern] : []), ...keysOf(patternProperties)]) {
    const problem =
      each.length > limits.pattern
        ? `it is longer than ${counted(limits.pattern, 'character')}.`
        : patternProblem(each);
    if (problem !== undefined) throw new SchemaProblem(`has a pattern that cannot be used: ${problem}`);
  }
  // Ajv skips this name, and would pass whatever the member holds.
  if ([properties, patternProperties, dependencies].flatMap(keysOf).includes('__proto__')) {
    throw new SchemaProblem('has a rule for a member named "__proto__", which cannot be checked. Rename it.');
  }
}

function checkExpansion(sameValue: ReadonlyMap<JsonSchema, JsonSchema[]>): void {
  if (findCycle(sameValue.keys(), (schema) => sameValue.get(schema) ?? [])) {
    throw new SchemaProblem(
      'has a $ref that leads back to itself for the same value, so it would never end.',
    );
  }
  const sizes = new Map<JsonSchema, number>();
  const sizeOf = (schema: JsonSchema): number => {
    const size =
      sizes.get(schema) ?? (sameValue.get(schema) ?? []).reduce((sum, each) => sum + sizeOf(each), 1);
    sizes.set(schema, size);
    return size;
  };
  if ([...sameValue.keys()].some((schema) => sizeOf(schema) > identificationLimits.expansion)) {
    const limit = counted(identificationLimits.expansion, 'subschema');
    throw new SchemaProblem(
      `applies more than ${limit} to one value once each $ref is followed, which is the limit.`,
    );
  }
}

/** `checkTarget` sees what each `$ref` leads to, since that may lie where no meta-schema looks. */
export function flatten(root: JsonSchema, checkTarget: (schema: JsonSchema) => void): Parts {
  const resolve = resolverOf(root);
  const indexes = new Map<JsonSchema, number>([[root, 0]]);
  const sameValue = new Map<JsonSchema, JsonSchema[]>();
  let count = 0;

  const indexOf = (schema: JsonSchema): number => {
    if (!indexes.has(schema)) indexes.set(schema, indexes.size);
    return indexes.get(schema) ?? 0;
  };
  const convert = (schema: JsonSchema): JsonSchema => {
    if (++count > identificationLimits.subschemas) {
      throw new SchemaProblem(
        `has more than ${counted(identificationLimits.subschemas, 'subschema')}, which is the limit.`,
      );
    }
    if (!isDict(schema)) return schema;
    checkKeywords(schema);
    const next: JsonSchema[] = [];
    sameValue.set(schema, next);
    const known = mapValues(schema, (value, keyword) => (assertions.has(keyword) ? value : undefined));
    const part = mapSubschemas(known, (inner, keyword) => {
      if (inPlace.includes(keyword)) next.push(inner);
      return keyword === 'oneOf' || keyword === 'anyOf' ? indexOf(inner) : convert(inner);
    });
    if (typeof schema.$ref !== 'string') return part;
    const target = resolve(schema, schema.$ref);
    if (!indexes.has(target)) checkTarget(target);
    next.push(target);
    return { ...part, $ref: indexOf(target) };
  };

  const parts: JsonSchema[] = [];
  // Converting a part adds those that it refers to, and the loop reaches them too.
  for (const schema of indexes.keys()) parts.push(convert(schema));
  checkExpansion(sameValue);
  return parts;
}
