import { unique } from '../../collections.ts';
import type { Catalog } from '../catalog.ts';
import { titleOf } from '../kinds.ts';
import { Link } from '../../lookups/link.ts';
import { valuesOf } from '../../lookups/lookup.ts';
import { fault, type Fault } from '../../refusal.ts';
import { didYouMean, quote } from '../../wording.ts';

/** The values of a linked lookup that its two lookups do not have. */
export function strayValuesOf(link: Link, catalog: Catalog): Fault[] {
  const sides = [
    { lookupId: link.parentLookup, values: Object.keys(link.children) },
    { lookupId: link.childLookup, values: unique(Object.values(link.children).flat()) },
  ];
  return sides.flatMap(({ lookupId, values }) => {
    const lookup = catalog.lookup.get(lookupId)?.content;
    if (!lookup) return [];
    return values
      .filter((value) => !valuesOf(lookup).has(value))
      .slice(0, 20)
      .map((value) => {
        const cause = `${quote(value)} is not in the lookup ${quote(lookup.name)}.${didYouMean(value, lookup.values)}`;
        return fault(titleOf('link', link), 'NOT_IN_LOOKUP', cause, value);
      });
  });
}
