import { own, sameData, unique, type Dict } from '../collections.ts';
import { compact, isCollection, rowsOf, type Properties, type Value } from './properties.ts';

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

interface Outcome {
  value: Value | undefined;
  settled: boolean;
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

function dataGroupsOf({ base, draft, verified }: Sides<Value | undefined>): string[] {
  return unique([draft, verified, base].filter(isCollection).flatMap(({ dataGroupId }) => dataGroupId ?? []));
}

/** Rows merge only with rows of the same data group. */
function mergesByRow(clash: Sides<Value | undefined>): boolean {
  const sides = [clash.base, clash.draft, clash.verified];
  return sides.every((side) => side === undefined || isCollection(side)) && dataGroupsOf(clash).length <= 1;
}

/** A row is one fact, such as an address, so two edits of the same row conflict. */
function mergeRows(clash: Sides<Value | undefined>, resolution: Value | undefined): Outcome {
  // Rows are chosen with rows, or with an empty value. Anything else would remove them unasked.
  const chooses = resolution !== undefined && (isCollection(resolution) || compact(resolution) === undefined);
  let settled = true;
  const rows = mergeByKey(
    { base: rowsOf(clash.base), draft: rowsOf(clash.draft), verified: rowsOf(clash.verified) },
    (rowId, row) => {
      if (chooses) return own(rowsOf(resolution), rowId);
      settled = false;
      return row.draft;
    },
  );
  const [dataGroupId] = dataGroupsOf(clash);
  return { value: compact(dataGroupId === undefined ? { rows } : { dataGroupId, rows }), settled };
}

function mergeWhole(clash: Sides<Value | undefined>, resolution: Value | undefined): Outcome {
  if (resolution === undefined) return { value: clash.draft, settled: false };
  return { value: compact(resolution), settled: true };
}

/**
 * Three-way merge, key by key and row by row. A resolution counts only where there is a conflict, and in
 * a collection only for the rows in conflict: choosing a side never loses the other side's new rows.
 */
export function mergeProperties(sides: Sides<Properties>, resolutions: Properties = {}): Merged {
  const conflicts: Conflict[] = [];
  const properties = mergeByKey<Value>(sides, (datakey, clash) => {
    const merge = mergesByRow(clash) ? mergeRows : mergeWhole;
    const { value, settled } = merge(clash, own(resolutions, datakey));
    if (!settled) conflicts.push({ datakey, verified: clash.verified, draft: clash.draft });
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
