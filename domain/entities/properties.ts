import { mapValues, nonEmpty, type Dict } from '../collections.ts';

export const entityTypes = ['Company', 'Individual', 'Other'] as const;
export type EntityType = (typeof entityTypes)[number];

export type Row = Dict<string>;

/** The rows of a data group, by row id. */
export interface Collection {
  dataGroupId?: string;
  rows: Dict<Row>;
}

/** A structure of the integrator's own. */
export interface Custom {
  customTypeId?: string;
  properties: Properties;
}

export type Value = string | Collection | Custom;

/** Values by datakey. A stored record never holds an empty value; in a change, one clears its key. */
export interface Properties {
  readonly [datakey: string]: Value;
}

export function isCollection(value: Value | undefined): value is Collection {
  return typeof value === 'object' && 'rows' in value;
}

export function rowsOf(value: Value | undefined): Dict<Row> {
  return isCollection(value) ? value.rows : {};
}

function filled(text: string): string | undefined {
  return text.trim() === '' ? undefined : text;
}

/** The value without its blank parts, or undefined when nothing is left. */
export function compact(value: Value): Value | undefined {
  if (typeof value === 'string') return filled(value);
  if (isCollection(value)) {
    const rows = nonEmpty(mapValues(value.rows, (row) => nonEmpty(mapValues(row, filled))));
    return rows && { ...value, rows };
  }
  const properties = nonEmpty(mapValues(value.properties, compact));
  return properties && { ...value, properties };
}

/** Named keys change, the others stay, and an empty value clears. */
export function applyChanges(properties: Properties, changes: Properties): Properties {
  return mapValues({ ...properties, ...changes }, compact);
}
