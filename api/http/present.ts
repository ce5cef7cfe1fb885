import { isDict, mapValues, own } from '../../domain/collections.ts';
import { resolveSchema, type SchemaNode } from '../../domain/shapes/schema.ts';

/** What a handler may give for an answer of type T: an optional member may also be null. */
export type Presentable<T> = T extends readonly (infer Item)[]
  ? readonly Presentable<Item>[]
  : T extends object
    ? { readonly [K in keyof T]: Presentable<T[K]> | (undefined extends T[K] ? null : never) }
    : T;

function whenAbsent(schema: SchemaNode): unknown {
  if (schema.default !== undefined) return schema.default;
  if (schema.type === 'array') return [];
  return schema.type === 'boolean' ? false : null;
}

/**
 * Exactly the members that the schema declares: generated clients expect every one of them, and nothing
 * that a handler merely had at hand can leak.
 */
export function present(reference: SchemaNode, value: unknown): unknown {
  const schema = resolveSchema(reference);
  if (value === undefined || value === null) return whenAbsent(schema);
  const { items, properties, additionalProperties } = schema;
  if (items && Array.isArray(value)) return value.map((item) => present(items, item));
  if (!isDict(value)) return value;
  if (properties) return mapValues(properties, (member, key) => present(member, own(value, key)));
  return additionalProperties ? mapValues(value, (member) => present(additionalProperties, member)) : value;
}
