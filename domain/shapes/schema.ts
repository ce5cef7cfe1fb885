import {
  Type,
  type Static,
  type TArray,
  type TObject,
  type TOptional,
  type TProperties,
  type TSchema,
  type TString,
  type TUnsafe,
} from '@sinclair/typebox';
import { mapValues } from '../collections.ts';
import { limits } from '../limits.ts';

export type { Static, TSchema };

/** The JSON Schema keywords that this project's own schemas use. */
export interface SchemaNode {
  $ref?: string;
  type?: string | string[];
  format?: string;
  enum?: string[];
  default?: unknown;
  description?: string;
  generated?: boolean;
  readOnly?: boolean;
  not?: object;
  items?: SchemaNode;
  required?: string[];
  properties?: Record<string, SchemaNode>;
  additionalProperties?: SchemaNode;
  propertyNames?: SchemaNode;
}

type Optional<O extends TProperties> = { [K in keyof O]: TOptional<O[K]> };

/** An object: its required members, then its optional ones. */
export function Shape<R extends TProperties>(required: R): TObject<R>;
export function Shape<R extends TProperties, O extends TProperties>(
  required: R,
  optional: O,
): TObject<R & Optional<O>>;
export function Shape(required: TProperties, optional: TProperties = {}): TObject {
  return Type.Object({ ...required, ...mapValues(optional, (schema) => Type.Optional(schema)) });
}

/** The shape, with unknown members refused and not dropped. It is for where a misspelt member would change a rule. */
export function closed<T extends TObject>(shape: T): T {
  return { ...shape, propertyNames: { enum: Object.keys(shape.properties) } };
}

export function Text(maxLength: number = limits.note): TString {
  return Type.String({ maxLength });
}

export function OneOf<const T extends readonly string[]>(values: T): TUnsafe<T[number]> {
  return Type.Unsafe({ type: 'string', enum: values });
}

export function List<T extends TSchema>(item: T, maxItems: number = limits.list): TArray<T> {
  return Type.Array(item, { maxItems });
}

/** An object whose keys the user chooses. */
export function Dictionary<T extends TSchema>(
  value: T,
  maxProperties: number = limits.properties,
): TUnsafe<Record<string, Static<T>>> {
  const propertyNames = { maxLength: limits.lookupValue };
  return Type.Unsafe({ type: 'object', additionalProperties: value, maxProperties, propertyNames });
}

/** A member that older versions of a route spell as a bare string. */
export function TextOr<T extends TObject>(shape: T): TUnsafe<string | Static<T>> {
  return Type.Unsafe({ ...shape, type: ['object', 'string'], maxLength: limits.name });
}

/**
 * A member that Fen-X publishes and Anteroom does not act on. A request that gives it a value is refused with the
 * reason. An empty value is dropped, since generated clients send every member.
 */
export function NotServed(reason: string): TUnsafe<never> {
  return Type.Unsafe({ not: {}, description: `Not served: ${reason}` });
}

export function described<T extends TSchema>(schema: T, description: string): T {
  return { ...schema, description };
}

/** What generated clients send for an id that was not set. */
export const NIL_GUID = '00000000-0000-0000-0000-000000000000';

/** The id, unless it is the one that stands for none. */
export function setId(id: string | undefined): string | undefined {
  return id === NIL_GUID ? undefined : id;
}

export const Id = Type.String({ format: 'uuid' });
/** The id of a part of a configuration. Its author may choose it; one is made up when it is left out. */
export const PartId = Type.String({ maxLength: limits.name, generated: true });
export const Instant = Type.String({ format: 'date-time' });
export const Name = Type.String({ maxLength: limits.name, pattern: '\\S' });
export const Note = Text();
export const Flag = Type.Boolean();
export const Amount = Type.Number();
export const Anything = Type.Unknown();

export function Integer(minimum = -(2 ** 31), maximum = 2 ** 31 - 1): TUnsafe<number> {
  return Type.Unsafe({ type: 'integer', minimum, maximum });
}

const namedSchemas = new Map<string, SchemaNode>();

/** A reference to a named schema, for a schema that contains itself. */
export function Ref<T>(name: string): TUnsafe<T> {
  return Type.Unsafe({ $ref: name });
}

/** Names a schema, so that it is compiled and documented once however often it is used. */
export function named<T extends TSchema>(name: string, schema: T): TUnsafe<Static<T>> {
  if (namedSchemas.has(name)) throw new Error(`Two schemas are named ${name}.`);
  namedSchemas.set(name, schema);
  return Ref(name);
}

export function resolveSchema(schema: SchemaNode): SchemaNode {
  if (schema.$ref === undefined) return schema;
  const target = namedSchemas.get(schema.$ref);
  if (!target) throw new Error(`No schema is named ${schema.$ref}.`);
  return target;
}

export function allNamedSchemas(): ReadonlyMap<string, SchemaNode> {
  return namedSchemas;
}
