import { isDict, mapValues, memoize, own, type Dict } from '../collections.ts';
import { toInstant } from '../scalars.ts';
import { NIL_GUID, resolveSchema, type SchemaNode } from './schema.ts';
import { pathTo } from './storable.ts';

export type OnUnknownMember = (path: string, key: string, known: string[], value: unknown) => void;

const unsetIds: unknown[] = [undefined, '', NIL_GUID];
const normaliseSpelling = (text: string): string => text.toLowerCase().replaceAll(' ', '');
const spellingsOf = memoize(
  (values: string[]) => new Map(values.map((value) => [normaliseSpelling(value), value])),
);

interface Leniency {
  onUnknown?: OnUnknownMember;
  fromText?: boolean;
  anyCase?: boolean;
}

const namesOf = memoize(
  (properties: object) => new Map(Object.keys(properties).map((name) => [name.toLowerCase(), name])),
);

function withSchemaCasing(value: Dict<unknown>, properties: object): Dict<unknown> {
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [namesOf(properties).get(key.toLowerCase()) ?? key, member]),
  );
}

function typedText({ type }: SchemaNode, text: string): unknown {
  if (text === '') return undefined;
  if (type === 'boolean' && /^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  const numeric = /^[+-]?[\d.]+(e[+-]?\d+)?$/.test(text) && Number.isFinite(Number(text));
  return numeric && (type === 'integer' || type === 'number') ? Number(text) : text;
}

function tidyText(schema: SchemaNode, text: string): string | undefined {
  if (schema.enum)
    return text === '' ? undefined : (spellingsOf(schema.enum).get(normaliseSpelling(text)) ?? text);
  if (schema.format === 'uuid') return text === '' ? undefined : text.toLowerCase();
  if (schema.format === 'date-time') return text === '' ? undefined : (toInstant(text) ?? text);
  return text;
}

/** What a generated client sends for a member that was not set. */
function isUnset(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  return isDict(value) ? Object.values(value).every(isUnset) : !value || value === NIL_GUID;
}

/**
 * Input as generated clients send it, made plain before validation: null and unknown members go, and
 * ids, instants and enumerations get one spelling. A value of the wrong type stays, for the validator.
 */
export function tidy(reference: SchemaNode, value: unknown, options: Leniency = {}, path = ''): unknown {
  const { onUnknown, fromText } = options;
  if (value === null) return undefined;
  const schema = resolveSchema(reference);
  // Only answers have it, so one that is sent back is dropped.
  if (schema.readOnly) return undefined;
  if (schema.not) return isUnset(value) ? undefined : value;
  const { items, properties, additionalProperties } = schema;
  const inner = (node: SchemaNode, member: unknown, key: string | number): unknown =>
    tidy(node, member, options, onUnknown && pathTo(path, key));

  if (typeof value === 'string') {
    return fromText && schema.type !== 'string' ? typedText(schema, value) : tidyText(schema, value);
  }
  if (items && Array.isArray(value)) return value.map((item, index) => inner(items, item, index) ?? null);
  if (!isDict(value) || !(properties ?? additionalProperties)) return value;
  const members = mapValues(
    options.anyCase && properties ? withSchemaCasing(value, properties) : value,
    (member, key) => {
      const node = own(properties, key) ?? additionalProperties;
      if (node) return inner(node, member, key);
      // The validator refuses the unknown members of a closed shape.
      if (schema.propertyNames?.enum) return member ?? undefined;
      onUnknown?.(path, key, Object.keys(properties ?? {}), member);
      return undefined;
    },
  );
  if (properties?.id?.generated && unsetIds.includes(members.id)) members.id = crypto.randomUUID();
  return members;
}
