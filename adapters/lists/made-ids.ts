import { createHash } from 'node:crypto';
import { groupBy } from '../../domain/collections.ts';
import type { ListEntry } from '../../domain/lists/entry.ts';

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

function nameKey({ names }: ListEntry): string {
  return names[0]?.name.toLowerCase() ?? '';
}

/**
 * An entry with no id is known by its name, so that it stays the same entry when its other details change.
 * Namesakes are known by all of their details.
 */
export function withIds(entries: readonly ListEntry[]): ListEntry[] {
  const namesakes = groupBy(
    entries.filter(({ id }) => !id),
    nameKey,
  );
  const shared = new Set<string>();
  for (const [name, group] of namesakes)
    if (group.length > 1 && new Set(group.map((entry) => JSON.stringify(entry))).size > 1) shared.add(name);
  return entries.map((entry) => {
    if (entry.id) return entry;
    const name = nameKey(entry);
    return { ...entry, id: digest(shared.has(name) ? JSON.stringify(entry) : name) };
  });
}
