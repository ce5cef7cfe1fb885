import { own } from '../collections.ts';
import { isCollection, rowsOf, type Properties } from '../entities/properties.ts';
import { limits } from '../limits.ts';
import { Flag, Shape, Text, type Static } from '../shapes/schema.ts';

/** The datakey of a record's other names, each of which is screened. */
export const ALIASES = 'aliases';

/** A name by which a register also knows a party. */
export const OtherName = Shape({ name: Text(limits.lookupValue) }, { isFormer: Flag });
export type OtherName = Static<typeof OtherName>;

/** The change that adds these names to a record's aliases, and takes none away. */
export function addingAliases(
  record: Properties,
  names: readonly OtherName[],
  newId: () => string,
): Properties {
  const before = own(record, ALIASES);
  const rows = { ...rowsOf(before) };
  const known = new Set(['', ...Object.values(rows).map(({ aliasName }) => aliasName)]);
  const count = known.size;
  for (const { name, isFormer } of names) {
    const aliasName = name.trim();
    if (!known.has(aliasName)) rows[newId()] = { aliasName, aliasType: isFormer ? 'FKA' : 'AKA' };
    known.add(aliasName);
  }
  return known.size > count ? { [ALIASES]: { ...(isCollection(before) && before), rows } } : {};
}
