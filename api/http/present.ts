import { isDict, mapValues, memoize, own } from '../../domain/collections.ts';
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

type Presenter = (value: unknown) => unknown;

function compile(schema: SchemaNode): Presenter {
  const { items, properties, additionalProperties } = schema;
  // Members are compiled when they are first met, since a schema may contain itself.
  let members: [string, Presenter][] | undefined;
  return (value) => {
    if (value === undefined || value === null) return whenAbsent(schema);
    if (items && Array.isArray(value)) return value.map(presenterOf(items));
    if (!isDict(value)) return value;
    if (!properties)
      return additionalProperties ? mapValues(value, presenterOf(additionalProperties)) : value;
    // A member that is only there to be refused is no part of an answer.
    members ??= Object.entries(properties)
      .filter(([, member]) => !member.not || 'default' in member)
      .map(([key, member]) => [key, presenterOf(member)]);
    const shaped: Record<string, unknown> = {};
    for (const [key, presentMember] of members) shaped[key] = presentMember(own(value, key));
    return shaped;
  };
}

const presenterOf = memoize((reference: SchemaNode): Presenter => compile(resolveSchema(reference)));

/**
 * Exactly the members that the schema declares: generated clients expect every one of them, and nothing
 * that a handler merely had at hand can leak.
 */
export function present(reference: SchemaNode, value: unknown): unknown {
  return presenterOf(reference)(value);
}

const lastingItems = new WeakSet<object>();
const writerOf = memoize((schema: SchemaNode) =>
  memoize((item: object) => Buffer.from(`,${JSON.stringify(present(schema, item))}`)),
);

/** Marks an item that never changes, so that in a list it is shaped and written only once. */
export function markImmutable<T extends object>(item: T): T {
  lastingItems.add(item);
  return item;
}

/** The JSON of a list's items with their commas, if all of them are lasting. */
export function writtenItems(schema: SchemaNode, list: unknown): Buffer[] | undefined {
  if (!schema.items || !Array.isArray(list) || !list.every((item: object) => lastingItems.has(item)))
    return undefined;
  const write = writerOf(schema.items);
  return list.map((item: object, index) => (index === 0 ? write(item).subarray(1) : write(item)));
}
