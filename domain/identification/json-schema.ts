import { isDict, mapValues, own, type Dict } from '../collections.ts';

export type JsonSchema = boolean | Dict<unknown>;

/** Why a user's schema cannot be used, worded to follow the name of the member that holds it. */
export class SchemaProblem extends Error {}

const holdingOne = [
  'additionalItems',
  'contains',
  'additionalProperties',
  'propertyNames',
  'if',
  'then',
  'else',
  'not',
  'items',
];
const holdingList = ['allOf', 'anyOf', 'oneOf', 'items'];
export const holdingMap = ['properties', 'patternProperties', 'dependencies', 'definitions', '$defs'];

export function isSchema(value: unknown): value is JsonSchema {
  return typeof value === 'boolean' || isDict(value);
}

/** The schema with each subschema directly inside it passed through `change`. */
export function mapSubschemas(
  schema: Dict<unknown>,
  change: (inner: JsonSchema, keyword: string) => unknown,
): Record<string, unknown> {
  return mapValues(schema, (value, keyword) => {
    const each = (inner: unknown): unknown => (isSchema(inner) ? change(inner, keyword) : inner);
    if (Array.isArray(value)) return holdingList.includes(keyword) ? value.map(each) : (value as unknown[]);
    if (holdingMap.includes(keyword) && isDict(value)) return mapValues(value, each);
    return holdingOne.includes(keyword) ? each(value) : value;
  });
}

/** What a fragment such as `#/definitions/address` points at. */
export function pointAt(root: unknown, fragment: string): unknown {
  if (fragment === '' || fragment === '#') return root;
  if (!fragment.startsWith('#/')) return undefined;
  let pointer = fragment;
  try {
    pointer = decodeURIComponent(fragment);
  } catch {
    // A lone % stands for itself.
  }
  return pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'))
    .reduce<unknown>(
      (at, key) => (typeof at === 'object' && at !== null ? own(at as Dict<unknown>, key) : undefined),
      root,
    );
}
