import { canonicalJson, mapValues, own, sameData, type Dict } from '../collections.ts';

function only(side: Dict<unknown>, other: Dict<unknown>): Dict<unknown> {
  return mapValues(side, (value, key) => {
    const counterpart = own(other, key);
    if (sameData(value, counterpart)) return undefined;
    if (!Array.isArray(value) || !Array.isArray(counterpart)) return value;
    const shared = new Set(counterpart.map(canonicalJson));
    return (value as unknown[]).filter((item) => !shared.has(canonicalJson(item)));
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
