import { own, sameData, unique, type Dict } from '../collections.ts';
import { compact, isCollection, rowsOf, type Collection, type Properties, type Value } from './properties.ts';

/** The record that a draft was taken from, the draft, and the record as it is verified today. */
export interface Sides<T> {
  base: T;
  draft: T;
  verified: T;
}

export interface Conflict {
  datakey: string;
  verified?: Value;
  draft?: Value;
}

export interface Merged {
  /** Where a conflict is unresolved, this holds the draft's side. */
  properties: Properties;
  conflicts: Conflict[];
}

function pick<T>(sides: Sides<Dict<T>>, key: string): Sides<T | undefined> {
  return { base: own(sides.base, key), draft: own(sides.draft, key), verified: own(sides.verified, key) };
}

export function inConflict<T>({ base, draft, verified }: Sides<T>): boolean {
  return !sameData(draft, base) && !sameData(verified, base) && !sameData(draft, verified);
}

/** The side that changed. */
export function changedSide<T>({ base, draft, verified }: Sides<T>): T {
  return sameData(draft, base) ? verified : draft;
}

function mergeByKey<T>(
  sides: Sides<Dict<T>>,
  settle: (key: string, clash: Sides<T | undefined>) => T | undefined,
): Dict<T> {
  const keys = unique([...Object.keys(sides.verified), ...Object.keys(sides.draft)]);
  return Object.fromEntries(
    keys.flatMap((key) => {
      const values = pick(sides, key);
      const value = inConflict(values) ? settle(key, values) : changedSide(values);
      return value === undefined ? [] : [[key, value]];
    }),
  );
}

/** A row is one fact, such as an address, so two edits of the same row conflict. */
function mergeRows(
  clash: Sides<Value | undefined>,
  resolution: Value | undefined,
): { value: Value | undefined; clean: boolean } {
  let clean = true;
  const rows = mergeByKey(
    { base: rowsOf(clash.base), draft: rowsOf(clash.draft), verified: rowsOf(clash.verified) },
    (rowId, row) => {
      clean = false;
      return resolution === undefined ? row.draft : own(rowsOf(resolution), rowId);
    },
  );
  return { value: compact({ ...((clash.draft ?? clash.verified) as Collection), rows }), clean };
}

/**
 * Three-way merge, key by key and row by row. A resolution counts only where there is a conflict, and in
 * a collection only for the rows in conflict: choosing a side never loses the other side's new rows.
 */
export function mergeProperties(sides: Sides<Properties>, resolutions: Properties = {}): Merged {
  const conflicts: Conflict[] = [];
  const properties = mergeByKey<Value>(sides, (datakey, clash) => {
    const resolution = own(resolutions, datakey);
    const byRow = [clash.draft, clash.verified].every((side) => side === undefined || isCollection(side));
    const { value, clean } = byRow
      ? mergeRows(clash, resolution)
      : { value: resolution === undefined ? clash.draft : compact(resolution), clean: false };
    if (!clean && resolution === undefined) {
      conflicts.push({ datakey, verified: clash.verified, draft: clash.draft });
    }
    return value;
  });
  return { properties, conflicts };
}

/** The keys that differ, as they were and as they are. A key that is absent on one side is null there. */
export function differences(
  before: Properties,
  after: Properties,
): { before: Dict<Value | null>; after: Dict<Value | null> } {
  const keys = unique([...Object.keys(before), ...Object.keys(after)]).filter(
    (key) => !sameData(own(before, key), own(after, key)),
  );
  const side = (properties: Properties): Dict<Value | null> =>
    Object.fromEntries(keys.map((key) => [key, own(properties, key) ?? null]));
  return { before: side(before), after: side(after) };
}
