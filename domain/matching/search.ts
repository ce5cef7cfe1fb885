import { unique } from '../collections.ts';
import type { ListEntry } from '../lists/entry.ts';
import { namesOfSubject, type Subject } from '../screening/criteria.ts';
import { keyOf, type ListIndex } from './list-index.ts';

export const DEFAULT_THRESHOLD = 80;

export interface Candidate {
  entryNumber: number;
  entry: ListEntry;
  score: number;
  aliasIds: string[];
  matchedName: string;
  explanation: string[];
}

export interface SearchOptions {
  threshold?: number;
  only?: (entryNumber: number) => boolean;
}

function score(index: ListIndex, subject: Subject, numbers: number[], { only }: SearchOptions): Candidate[] {
  const names = namesOfSubject(subject).map(({ aliasId, name }) => ({ aliasId, key: keyOf(name) }));
  return numbers.flatMap((entryNumber) => {
    const entry = index.entries[entryNumber];
    if (!entry || only?.(entryNumber) === false) return [];
    const strong = entry.names.filter(({ kind }) => kind !== 'weak');
    const hits = names.flatMap(({ aliasId, key }) =>
      strong.filter(({ name }) => keyOf(name) === key).map(({ name }) => ({ aliasId, name })),
    );
    if (!hits[0]) return [];
    const aliasIds = unique(hits.map(({ aliasId }) => aliasId));
    const explanation = ['Every word is the same.'];
    return [{ entryNumber, entry, score: 100, aliasIds, matchedName: hits[0].name, explanation }];
  });
}

export function searchIndex(index: ListIndex, subject: Subject, options: SearchOptions = {}): Candidate[] {
  const numbers = namesOfSubject(subject).flatMap(({ name }) => index.byKey.get(keyOf(name)) ?? []);
  return score(index, subject, unique(numbers), options);
}

export function scanAll(index: ListIndex, subject: Subject, options: SearchOptions = {}): Candidate[] {
  return score(index, subject, [...index.entries.keys()], options);
}
