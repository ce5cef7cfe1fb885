import { own, unique, type Dict } from '../collections.ts';

/** A property of a task that holds a list, such as `Opened, Refused` or `Opened|Refused`. */
export function listIn({ properties }: { properties?: Dict<string> }, name: string): string[] {
  return unique((own(properties, name) ?? '').split(/[|,]/).map((item) => item.trim())).filter(Boolean);
}
