import { canonicalJson, mapValues, own, sameData, type Dict } from '../collections.ts';

function listOnly(list: unknown[], counterpart: unknown[]): unknown[] {
  const [mine, theirs] = [list.map(canonicalJson), counterpart.map(canonicalJson)];
  const [inMine, inTheirs] = [new Set(mine), new Set(theirs)];
  const sameOrder = sameData(
    mine.filter((item) => inTheirs.has(item)),
    theirs.filter((item) => inMine.has(item)),
  );
  // Order counts, as in a list of stages, and only the whole list can show that it changed.
  return sameOrder ? list.filter((_item, index) => !inTheirs.has(mine[index] ?? '')) : list;
}

function only(side: Dict<unknown>, other: Dict<unknown>): Dict<unknown> {
  return mapValues(side, (value, key) => {
    const counterpart = own(other, key);
    if (sameData(value, counterpart)) return undefined;
    return Array.isArray(value) && Array.isArray(counterpart) ? listOnly(value, counterpart) : value;
  });
}

/** What an edit changed, for the audit trail: the members that differ, and of a list only the items that do. */
export function contentChange(
  before: object,
  after: object,
): { before: Dict<unknown>; after: Dict<unknown> } {
  const [old, fresh] = [before as Dict<unknown>, after as Dict<unknown>];
  return { before: only(old, fresh), after: only(fresh, old) };
}
