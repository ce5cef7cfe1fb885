import { groupBy, unique } from '../collections.ts';
import { rowsOf, type Properties } from '../entities/properties.ts';
import type { Field } from '../policy/field.ts';
import type { AccessLayers } from './layers.ts';

/** What a caller may not see of any record of the tenant. */
export interface HiddenFields {
  datakeys: ReadonlySet<string>;
  /** Of a collection that is not hidden as a whole, the hidden fields of its rows. */
  cells: ReadonlyMap<string, ReadonlySet<string>>;
}

export const nothingHidden: HiddenFields = { datakeys: new Set(), cells: new Map() };

export function hidesAnything({ datakeys, cells }: HiddenFields): boolean {
  return datakeys.size + cells.size > 0;
}

/** The fields that say who may see each datakey: those of the entity, and those of each of its collections. */
export interface Definitions {
  fields: readonly Field[];
  collections: readonly { datakey: string; primaryField?: string; fields: readonly Field[] }[];
}

/**
 * For each datakey, the fields of the first list that has it. Values outlive their field, so dropping a
 * restricted field from policy must not show them to everybody.
 */
export function latestFields(newestFirst: readonly (readonly Field[])[]): Field[] {
  const latest = new Map<string, Field[]>();
  for (const fields of newestFirst) {
    for (const [datakey, same] of groupBy(fields, (field) => field.datakey))
      if (!latest.has(datakey)) latest.set(datakey, same);
  }
  return [...latest.values()].flat();
}

/** Unlike a record, a field may name no layer of a kind, and is then open in that respect. */
function admits({ accessLayers }: Field, held: AccessLayers): boolean {
  return (['geographic', 'businessRelated'] as const).every((kind) => {
    const named = accessLayers?.[kind] ?? [];
    return named.length === 0 || named.some((layer) => held[kind].includes(layer));
  });
}

function hiddenAmong(fields: readonly Field[], held: AccessLayers): Set<string> {
  const hidden = new Set(fields.filter((field) => !admits(field, held)).map(({ datakey }) => datakey));
  const links = fields.filter(({ link }) => link);
  // The choices of a linked field give its parent's value away. The loop also visits what it adds.
  for (const parent of hidden) {
    for (const { datakey, parentDatakey, childDatakey } of links) {
      if (parentDatakey === parent) hidden.add(datakey);
      if (datakey === parent && childDatakey) hidden.add(childDatakey);
    }
  }
  return hidden;
}

/** Where fields share a datakey, the strictest decides. */
export function hiddenFrom(held: AccessLayers, { fields, collections }: Definitions): HiddenFields {
  const datakeys = hiddenAmong(fields, held);
  const cells = new Map<string, Set<string>>();
  for (const [datakey, groups] of groupBy(collections, (each) => each.datakey)) {
    const hidden = unique(groups.flatMap((group) => [...hiddenAmong(group.fields, held)]));
    // Rules count rows by their primary field, and say what they counted.
    if (groups.some(({ primaryField }) => primaryField && hidden.includes(primaryField)))
      datakeys.add(datakey);
    if (hidden.length > 0 && !datakeys.has(datakey)) cells.set(datakey, new Set(hidden));
  }
  return { datakeys, cells };
}

/** Whether this is a hidden datakey, or a path such as `addresses.city` or `addresses.row7.city` to one. */
export function isHiddenPath({ datakeys, cells }: HiddenFields, path: string): boolean {
  const below = (datakey: string): boolean => path.startsWith(`${datakey}.`);
  return (
    datakeys.has(path) ||
    [...datakeys].some(below) ||
    [...cells].some(([datakey, keys]) => below(datakey) && [...keys].some((key) => path.endsWith(`.${key}`)))
  );
}

export function seesAllOf({ datakeys, cells }: HiddenFields, datakey: string): boolean {
  return !datakeys.has(datakey) && !cells.has(datakey);
}

/** The datakeys, and the fields of rows, in these properties that are hidden. */
export function hiddenIn({ datakeys, cells }: HiddenFields, properties: Properties): string[] {
  return Object.entries(properties).flatMap(([datakey, value]) => {
    if (datakeys.has(datakey)) return [datakey];
    // A Custom property is looked up by the same paths as a collection's rows.
    const parts =
      typeof value === 'object' && 'properties' in value ? [value.properties] : Object.values(rowsOf(value));
    return [...(cells.get(datakey) ?? [])]
      .filter((cell) => parts.some((part) => Object.hasOwn(part, cell)))
      .map((cell) => `${datakey}.${cell}`);
  });
}
