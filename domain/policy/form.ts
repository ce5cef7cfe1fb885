import { mapValues } from '../collections.ts';
import type { Facts } from '../conditions/facts.ts';
import type { Properties, Row } from '../entities/properties.ts';
import type { Link } from '../lookups/link.ts';
import type { Lookup } from '../lookups/lookup.ts';
import type { DataGroup } from './data-group.ts';
import { entriesOfGroup, type Entry } from './rulebook.ts';

/** The configuration that fields refer to, by id. */
export interface ReferenceData {
  lookup: (id: string) => Lookup | undefined;
  link: (id: string) => Link | undefined;
  dataGroup: (id: string) => DataGroup | undefined;
}

/** Fields that are filled in together: an entity's data requirements, or one row of a data group. */
export interface Form<E extends Entry = Entry> {
  entries: readonly E[];
  factsFor: (values: Properties) => Facts;
  /** What stands before a datakey in a fault's path. */
  prefix: string;
}

/** In a row, a datakey of the group means the row's own value, and any other means the entity's. */
export function rowForm(group: DataGroup, entity: Facts, prefix: string): Form {
  const shadowed = new Set(group.fields.map((field) => field.datakey));
  const outer = mapValues(entity.properties, (value, key) => (shadowed.has(key) ? undefined : value));
  return {
    prefix,
    entries: entriesOfGroup(group),
    factsFor: (row) => ({ sources: entity.sources, properties: { ...outer, ...row }, row: row as Row }),
  };
}
