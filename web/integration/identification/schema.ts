import { isDict, own, unique, type Dict } from '../../../domain/collections.ts';
import { pointAt } from '../../../domain/identification/json-schema.ts';
import { overlay } from '../../../domain/identification/overlay.ts';
import { sides } from '../../../domain/identification/participants.ts';
import { inWords } from '../../ui/format.ts';

// The form edits a JSON Schema in place, so that every keyword that it does not know is kept.

export type Schema = Dict<unknown>;

export const entityTypes = { INDIVIDUAL: 'An individual', BUSINESS: 'A business' };

const DRAFT_07 = 'http://json-schema.org/draft-07/schema#';
const MAX_DEPTH = 6;

const participant = {
  type: 'object',
  required: ['entityType'],
  oneOf: Object.keys(entityTypes).map((type) => ({ properties: { entityType: { const: type } } })),
};

export function textOf(schema: Schema): string {
  return JSON.stringify(schema, null, 2);
}

export const starter = textOf({
  $schema: DRAFT_07,
  type: 'object',
  required: sides,
  properties: { originator: participant, beneficiary: participant },
});

/** With `base`, the text is an override of it, and the result is what then applies. */
export function parse(text: string, base?: string): Schema | undefined {
  try {
    const schema: unknown = JSON.parse(text);
    if (!isDict(schema)) return undefined;
    if (base === undefined || '$schema' in schema) return schema;
    const merged = overlay(parse(base) ?? {}, schema);
    return isDict(merged) ? merged : undefined;
  } catch {
    return undefined;
  }
}

export function standalone(schema: Schema): Schema {
  return { $schema: DRAFT_07, ...schema };
}

const dict = (value: unknown): Schema => (isDict(value) ? value : {});
const list = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const memberOf = (node: Schema, name: string): Schema => dict(own(dict(node.properties), name));

export function nodeAt(root: Schema, at: readonly string[]): Schema {
  return dict(at.reduce<unknown>((node, key) => own(node as Schema | undefined, key), root));
}

export function changedAt(
  root: unknown,
  [key, ...rest]: readonly string[],
  change: (node: Schema) => Schema,
): unknown {
  if (key === undefined) return change(dict(root));
  if (Array.isArray(root)) return list(root).with(Number(key), changedAt(root[Number(key)], rest, change));
  return { ...dict(root), [key]: changedAt(own(dict(root), key), rest, change) };
}

function entityTypeOf(branch: Schema): string | undefined {
  const { const: fixed, enum: allowed } = memberOf(branch, 'entityType');
  const only = list(allowed).length === 1 ? list(allowed)[0] : fixed;
  return typeof only === 'string' ? only : undefined;
}

/** A part of the schema that lists details. */
export interface SchemaSection {
  title: string;
  at: string[];
}

/** Each side and each shared definition, with a place for every alternative in it. */
export function sectionsOf(root: Schema): (SchemaSection & { branches: SchemaSection[] })[] {
  const shared = ['definitions', '$defs'].flatMap((key) =>
    Object.keys(dict(root[key])).map((name) => ({
      title: `Shared rules: ${inWords(name)}`,
      at: [key, name],
    })),
  );
  return [...sides.map((side) => ({ title: inWords(side), at: ['properties', side] })), ...shared].map(
    (section) => ({
      ...section,
      branches: ['oneOf', 'anyOf'].flatMap((key) =>
        list(nodeAt(root, section.at)[key]).map((branch, index) => ({
          title: own(entityTypes, entityTypeOf(dict(branch)) ?? '') ?? `Alternative ${index + 1}`,
          at: [...section.at, key, String(index)],
        })),
      ),
    }),
  );
}

export interface Detail {
  path: string[];
  required: boolean;
  rules: Schema;
  /** It has details of its own, as an address has. */
  isGroup: boolean;
}

function namesIn(node: Schema): string[] {
  return unique([...Object.keys(dict(node.properties)), ...list(node.required).map(String)]);
}

/**
 * Lists a node's details, each group before its children. Omits `entityType`, which only selects the
 * branch.
 */
export function detailsIn(node: Schema, above: string[] = []): Detail[] {
  return namesIn(node)
    .filter((name) => above.length > 0 || name !== 'entityType')
    .flatMap((name) => {
      const [path, rules] = [[...above, name], memberOf(node, name)];
      const inner = detailsIn(rules, path);
      return [
        { path, rules, required: list(node.required).includes(name), isGroup: inner.length > 0 },
        ...inner,
      ];
    });
}

/** The keys that lead from a node to the rules of one of its details. */
export function keysTo(path: readonly string[]): string[] {
  return path.flatMap((name) => ['properties', name]);
}

export function withRequired(node: Schema, name: string, wanted: boolean): Schema {
  const others = list(node.required).filter((each) => each !== name);
  if (wanted) return { ...node, required: [...others, name] };
  // A detail that only `required` names would vanish from the form.
  return {
    ...node,
    required: others,
    properties: { ...dict(node.properties), [name]: own(dict(node.properties), name) ?? {} },
  };
}

/** A new detail is required, and so is a new group that it is in. */
export function withDetail(node: Schema, [name, ...rest]: readonly string[]): Schema {
  if (name === undefined) return node;
  const isNew = !namesIn(node).includes(name);
  const rules = memberOf(node, name);
  const inner = rest.length > 0 ? withDetail({ type: 'object', ...rules }, rest) : { minLength: 1, ...rules };
  return {
    ...(isNew ? withRequired(node, name, true) : node),
    properties: { ...dict(node.properties), [name]: inner },
  };
}

export function withoutDetail(node: Schema, name: string): Schema {
  const properties = Object.fromEntries(
    Object.entries(dict(node.properties)).filter(([key]) => key !== name),
  );
  return { ...withRequired(node, name, false), properties };
}

const shown = new Set([
  '$schema',
  '$id',
  '$ref',
  'title',
  'description',
  'type',
  'required',
  'properties',
  'definitions',
  '$defs',
  'format',
  'enum',
]);

/** Whether the form shows less than all of this node's own rules. */
export function hasMore(node: Schema, except: readonly string[] = []): boolean {
  return Object.entries(node).some(
    ([key, value]) => !shown.has(key) && !except.includes(key) && !(key === 'minLength' && value === 1),
  );
}

/** Every single value that the schema may ask of one side, with references followed. */
export function valuesAskedOf(
  root: Schema,
  side: string,
  entityType: string,
): Omit<Detail, 'required' | 'isGroup'>[] {
  const applicableSchemas = (node: Schema, seen: Set<Schema>): Schema[] => {
    if (seen.has(node) || (entityTypeOf(node) ?? entityType) !== entityType) return [];
    seen.add(node);
    const target = typeof node.$ref === 'string' ? pointAt(root, node.$ref) : undefined;
    const inner = [
      target,
      node.then,
      node.else,
      ...list(node.allOf),
      ...list(node.oneOf),
      ...list(node.anyOf),
    ];
    return [node, ...inner.filter(isDict).flatMap((each) => applicableSchemas(each, seen))];
  };
  // `above` holds the nodes on the way down, so that a schema that contains itself is not followed again.
  const below = (nodes: Schema[], path: string[], above: Schema[]): ReturnType<typeof valuesAskedOf> => {
    const seen = new Set(above);
    const all = nodes.flatMap((node) => applicableSchemas(node, seen));
    const names = path.length < MAX_DEPTH ? unique(all.flatMap(namesIn)) : [];
    if (names.length === 0)
      return path.length > 0 ? [{ path, rules: Object.fromEntries(all.flatMap(Object.entries)) }] : [];
    return names
      .filter((name) => path.length > 0 || !['entityType', 'participantRelationshipType'].includes(name))
      .flatMap((name) =>
        below(
          all.map((node) => memberOf(node, name)),
          [...path, name],
          [...above, ...all],
        ),
      );
  };
  return below(
    applicableSchemas(root, new Set()).map((node) => memberOf(node, side)),
    [],
    [],
  );
}

export function pathInWords(path: readonly string[]): string {
  return path.map(inWords).join(' › ');
}
