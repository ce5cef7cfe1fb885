import { own } from '../collections.ts';
import type { Properties } from './properties.ts';

/** The datakeys from which an entity gets its name. */
export const nameDatakeys = ['legalEntityName', 'firstName', 'lastName'] as const;

export function nameOf(properties: Properties): string {
  const [whole, ...parts] = nameDatakeys
    .map((datakey) => own(properties, datakey))
    .map((value) => (typeof value === 'string' ? value : ''));
  return whole || parts.join(' ').trim();
}
