import { isDict, own, unique, type Dict } from '../collections.ts';
import { holdingMap, pointAt, SchemaProblem, type JsonSchema } from './json-schema.ts';
import { identificationLimits } from './policy.ts';

const MAX_HOPS = 16;

/** What a `$ref` of the default leads to. */
type Follow = ($ref: string) => unknown;

/** The schema that a `$ref` stands for, with the members beside the `$ref` on top. */
function followed(schema: unknown, follow: Follow): unknown {
  let result = schema;
  for (let hop = 0; hop < MAX_HOPS && isDict(result) && typeof result.$ref === 'string'; hop++) {
    const { $ref, ...beside } = result;
    const target = follow($ref);
    if (!isDict(target)) break;
    // In one object, a member that both have would lose the target's rule.
    if (Object.keys(beside).some((key) => Object.hasOwn(target, key) && !/^(title|description)$/.test(key)))
      break;
    const { $id: _id, $schema: _schema, definitions: _definitions, $defs: _defs, ...rules } = target;
    result = { ...rules, ...beside };
  }
  return result;
}

function entityTypeOf(branch: unknown, follow: Follow): string | undefined {
  const rule = followed(pointAt(followed(branch, follow), '#/properties/entityType'), follow);
  if (!isDict(rule)) return undefined;
  const only: unknown = Array.isArray(rule.enum) && rule.enum.length === 1 ? rule.enum[0] : rule.const;
  return typeof only === 'string' ? only : undefined;
}

function pairBranches(base: unknown[], over: unknown[], follow: Follow): unknown[] {
  const [baseTypes = [], overTypes = []] = [base, over].map((list) =>
    list.map((each) => entityTypeOf(each, follow)),
  );
  const pairable = (types: (string | undefined)[]): boolean =>
    !types.includes(undefined) && unique(types).length === types.length;
  if (over.length === 0 || !pairable(baseTypes) || !pairable(overTypes)) return over;
  return [
    ...base.map((branch, at) => merge(branch, over[overTypes.indexOf(baseTypes[at])], follow)),
    ...over.filter((_branch, at) => !baseTypes.includes(overTypes[at])),
  ];
}

function byKey(
  base: Dict<unknown>,
  over: Dict<unknown>,
  combine: (a: unknown, b: unknown, key: string) => unknown,
): Dict<unknown> {
  const keys = unique([...Object.keys(base), ...Object.keys(over)]);
  return Object.fromEntries(keys.map((key) => [key, combine(own(base, key), own(over, key), key)]));
}

function merge(base: unknown, over: unknown, follow: Follow): unknown {
  if (over === undefined) return base;
  if (!isDict(base) || !isDict(over)) return over;
  // Changing one use of a definition must leave its other uses alone, so it is copied to here.
  const under = Object.hasOwn(over, '$ref') ? base : (followed(base, follow) as Dict<unknown>);
  return byKey(under, over, (a, b, keyword) => {
    if (keyword === 'oneOf' && Array.isArray(a) && Array.isArray(b)) return pairBranches(a, b, follow);
    if (keyword === 'const' && b !== undefined) return b;
    if (holdingMap.includes(keyword) && isDict(a) && isDict(b))
      return byKey(a, b, (x, y) => merge(x, y, follow));
    return merge(a, b, follow);
  });
}

/** An override with `$schema` stands alone. Any other is laid over the default. */
export function overlay(base: JsonSchema, override: JsonSchema): JsonSchema {
  if (!isDict(base) || !isDict(override) || Object.hasOwn(override, '$schema')) return override;
  let room = identificationLimits.growth * JSON.stringify([base, override]).length;
  const within =
    (root: unknown): Follow =>
    ($ref) => {
      const target = pointAt(root, $ref);
      if ((room -= JSON.stringify(target ?? null).length) >= 0) return target;
      throw new SchemaProblem(
        'changes so many uses of a $ref that it grows past the limit. Override the definition itself.',
      );
    };
  // References lead to the definitions as the override leaves them.
  const root = merge(base, { definitions: override.definitions, $defs: override.$defs }, within(base));
  return merge(base, override, within(root)) as JsonSchema;
}
