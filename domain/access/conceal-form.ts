import type { Operand } from '../conditions/condition.ts';
import { rowsOf, type Properties } from '../entities/properties.ts';
import type { LaidOut } from '../policy/layout.ts';
import { hidesAnything, type HiddenFields } from './hidden-fields.ts';

export function readsNothingHidden(
  hidden: HiddenFields,
  { fieldName = '', operands = [] }: Operand,
): boolean {
  const secret = hidden.datakeys.has(fieldName) || [...hidden.cells.values()].some((c) => c.has(fieldName));
  return !secret && operands.every((each) => readsNothingHidden(hidden, each));
}

export function concealFields(hidden: HiddenFields, fields: LaidOut[], seen: Properties): LaidOut[] {
  if (!hidesAnything(hidden)) return fields;
  return fields
    .filter(({ field }) => !hidden.datakeys.has(field.datakey))
    .map((each) => {
      const { datakey } = each.field;
      const shown = (cells: LaidOut[]): LaidOut[] =>
        cells.filter(({ field }) => !hidden.cells.get(datakey)?.has(field.datakey));
      const rows = each.rows.filter(({ id }) => Object.hasOwn(rowsOf(seen[datakey]), id));
      return {
        ...each,
        blankRow: shown(each.blankRow),
        rows: rows.map(({ id, fields: cells }) => ({ id, fields: shown(cells) })),
      };
    });
}
