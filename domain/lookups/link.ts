import { own } from '../collections.ts';
import { limits } from '../limits.ts';
import { Dictionary, Name, Shape, type Static } from '../shapes/schema.ts';
import { LookupValues } from './lookup.ts';

/** Which values of the child lookup go with each value of the parent lookup. */
export const Link = Shape({
  name: Name,
  parentLookup: Name,
  childLookup: Name,
  children: Dictionary(LookupValues, limits.lookupValues),
});
export type Link = Static<typeof Link>;

export function childrenOf(link: Link, parents: readonly string[]): string[] {
  return parents.flatMap((parent) => own(link.children, parent) ?? []);
}
