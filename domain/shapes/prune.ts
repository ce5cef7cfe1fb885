import { isDict, mapValues, own, type Dict } from '../collections.ts';
import { resolveSchema, type SchemaNode } from './schema.ts';

function isEmptyOrDefault(schema: SchemaNode, value: unknown): boolean {
  if (typeof value === 'boolean') return value === (schema.default ?? false);
  return value === '' || value === schema.default || (Array.isArray(value) && value.length === 0);
}

/** The value without the optional members that say no more than their absence would, in the schema's order. */
export function prune<T>(reference: SchemaNode, value: T): T {
  const { items, properties, required = [] } = resolveSchema(reference);
  if (items && Array.isArray(value)) return value.map((item: unknown) => prune(items, item)) as T;
  if (!properties || !isDict(value)) return value;
  return mapValues(properties, (member, key) =>
    !required.includes(key) && isEmptyOrDefault(member, own(value, key))
      ? undefined
      : prune(member, own(value, key)),
  ) as T;
}

/** The value with its members in the schema's order, which storage does not keep. */
export function inSchemaOrder<T>(reference: SchemaNode, value: T): T {
  const { items, properties } = resolveSchema(reference);
  if (items && Array.isArray(value)) return value.map((item: unknown) => inSchemaOrder(items, item)) as T;
  if (!properties || !isDict(value)) return value;
  return mapValues(properties, (member, key) => inSchemaOrder(member, own(value, key))) as T;
}

/** The members that have a value, so that spreading the result overwrites nothing with undefined. */
export function defined<T extends object>(members: T): Partial<T> {
  return mapValues(members as Dict<unknown>, (value) => value) as Partial<T>;
}
