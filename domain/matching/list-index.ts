import anyAscii from 'any-ascii';
import type { ListEntry } from '../lists/entry.ts';

export interface ListIndex {
  entries: readonly ListEntry[];
  byKey: Map<string, number[]>;
}

export function keyOf(name: string): string {
  const words =
    anyAscii(name)
      .toLowerCase()
      .replace(/[.']/g, '')
      .match(/[a-z\d]+/g) ?? [];
  return words.sort().join(' ');
}

/** Yields every few milliseconds of work, so that a server can answer requests in between. */
export function* buildingIndex(entries: readonly ListEntry[]): Generator<void, ListIndex> {
  const byKey = new Map<string, number[]>();
  for (const [number, entry] of entries.entries()) {
    for (const key of new Set(entry.names.map(({ name }) => keyOf(name))))
      byKey.set(key, [...(byKey.get(key) ?? []), number]);
    if (number % 100 === 99) yield;
  }
  return { entries, byKey };
}

export function buildIndex(entries: readonly ListEntry[]): ListIndex {
  const building = buildingIndex(entries);
  for (;;) {
    const step = building.next();
    if (step.done) return step.value;
  }
}
