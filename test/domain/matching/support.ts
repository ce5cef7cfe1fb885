import type { EntryType, ListEntry } from '../../../domain/lists/entry.ts';
import { buildIndex } from '../../../domain/matching/list-index.ts';
import { searchIndex } from '../../../domain/matching/search.ts';
import type { SearchCriteria } from '../../../domain/screening/criteria.ts';

export function entry(type: EntryType, name: string, more: Partial<ListEntry> = {}): ListEntry {
  return { id: name, type, names: [{ name, kind: 'primary' }], ...more };
}

/** What a search of a list with one entry finds. */
export function find(listed: ListEntry, criteria: SearchCriteria, threshold?: number) {
  return searchIndex(buildIndex([listed]), { criteria, aliases: [] }, { threshold })[0];
}
