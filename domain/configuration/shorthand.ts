import { canonicalJson, groupBy, isDict, mapValues, own, sameData, type Dict } from '../collections.ts';
import { Condition, type Operand } from '../conditions/condition.ts';
import { resolveSchema, type SchemaNode } from '../shapes/schema.ts';

// How a configuration file spares its reader. A list of one may be written as its item, a condition of one
// test as that test, and a rule without parameters as `true`. The ids of parts are left out.

type Visit = (member: SchemaNode, value: unknown, key: string) => unknown;

function mapMembers({ properties }: SchemaNode, value: Dict<unknown>, visit: Visit): Dict<unknown> {
  return mapValues(value, (member, key) => {
    const schema = own(properties, key);
    return schema ? visit(schema, member, key) : member;
  });
}

function shortCondition({ id: _id, ...condition }: Condition): Condition | Operand {
  const [only, second] = condition.operands ?? [];
  return only?.fieldName && !second && !condition.name && !condition.description ? only : condition;
}

function onlyItem(list: unknown): unknown {
  return Array.isArray(list) && list.length === 1 ? list[0] : list;
}

export function abbreviate(reference: SchemaNode, value: unknown, keptIds: ReadonlySet<unknown>): unknown {
  const schema = resolveSchema(reference);
  const { items } = schema;
  if (items && Array.isArray(value)) return value.map((item) => abbreviate(items, item, keptIds));
  if (!isDict(value)) return value;

  const members = mapMembers(schema, value, (member, inner, key) => {
    if (member.generated && !keptIds.has(inner)) return undefined;
    const short = abbreviate(member, inner, keptIds);
    if (reference.$ref === 'Rules') return sameData(short, [{}]) ? true : onlyItem(short);
    return reference.$ref === 'Operand' && key === 'value' ? onlyItem(short) : short;
  });
  return reference.$ref === 'Condition' ? shortCondition(members) : members;
}

/** What tells one part from its siblings when it has no id. */
function signatureOf(part: unknown): string {
  if (!isDict(part)) return '';
  return canonicalJson([
    part.datakey ?? part.name,
    part.type,
    part.entityType,
    part.target === 'Client' ? undefined : part.target,
  ]);
}

function expandList(items: SchemaNode, list: unknown[], previous: unknown): unknown[] {
  const hasIds = resolveSchema(items).properties?.id?.generated === true && Array.isArray(previous);
  const earlier = groupBy(hasIds ? (previous as unknown[]) : [], signatureOf);
  const taken = new Set(list.map((item) => isDict(item) && item.id));
  return list.map((item) => {
    const twin = earlier.get(signatureOf(item))?.shift();
    return expand(items, item, isDict(twin) && taken.has(twin.id) ? { ...twin, id: undefined } : twin);
  });
}

/** The long form. A part keeps the id that it has in `previous`, which integrations may have stored. */
export function expand(reference: SchemaNode, value: unknown, previous?: unknown): unknown {
  const schema = resolveSchema(reference);
  if (value === null || (value === '' && schema.items?.type !== 'string')) return value;
  if (schema.items) return expandList(schema.items, [value].flat(), previous);
  if (!isDict(value)) return value;
  if (reference.$ref === 'Condition' && 'fieldName' in value) return expand(reference, { operands: [value] });

  const before = isDict(previous) ? previous : {};
  const members = mapMembers(schema, value, (member, inner, key) => {
    const flag = reference.$ref === 'Rules' && typeof inner === 'string' ? inner.toLowerCase() : undefined;
    if (flag === 'true' || flag === 'false') return flag === 'true' ? [{}] : undefined;
    return expand(member, inner, own(before, key));
  });
  return schema.properties?.id?.generated ? { id: before.id, ...members } : members;
}
