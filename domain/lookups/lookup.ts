import { memoize, own, repeated } from '../collections.ts';
import { limits } from '../limits.ts';
import { fault, type Fault } from '../refusal.ts';
import { Dictionary, List, Name, Shape, Text, type Static } from '../shapes/schema.ts';
import { quote } from '../wording.ts';

export const LookupValue = Text(limits.lookupValue);
export const LookupValues = List(LookupValue, limits.lookupValues);

/** More about each value, such as a country's ISO code. */
export const LookupColumns = List(
  Shape({ name: Name }, { type: Text(limits.name), values: Dictionary(LookupValue, limits.lookupValues) }),
  50,
);

export const Lookup = Shape({ name: Name, values: LookupValues }, { columns: LookupColumns });
export type Lookup = Static<typeof Lookup>;

export const valuesOf = memoize((lookup: Lookup): ReadonlySet<string> => new Set(lookup.values));

export function columnValue(lookup: Lookup, column: string, value: string): string | undefined {
  return own(lookup.columns?.find(({ name }) => name === column)?.values, value);
}

export function checkLookup(lookup: Lookup): Fault[] {
  const { values, columns = [] } = lookup;
  const wrong = (field: string, cause: string, value?: string): Fault =>
    fault(field, 'INVALID_VALUE', cause, value);
  return [
    ...values.flatMap((value, index) => {
      if (value.trim() === '') return wrong(`values[${index}]`, 'must not be blank.');
      const cause = `${quote(value)} contains "|", which separates the choices of a multi-select.`;
      return value.includes('|') ? wrong(`values[${index}]`, cause, value) : [];
    }),
    ...repeated(values).map((value) => wrong('values', `${quote(value)} is listed twice.`, value)),
    ...repeated(columns.map(({ name }) => name)).map((name) =>
      wrong('columns', `two are named ${quote(name)}.`),
    ),
    ...columns.flatMap((column, index) =>
      Object.keys(column.values ?? {})
        .filter((value) => !valuesOf(lookup).has(value))
        .map((value) => wrong(`columns[${index}].values`, `${quote(value)} is not a value of the lookup.`)),
    ),
  ];
}
