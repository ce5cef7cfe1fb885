import type { EntryType, ListEntry } from '../lists/entry.ts';
import { idKeyOf } from './ids.ts';
import type { Name, Reading, Word } from './name.ts';
import { readPerson } from './read-person.ts';
import { readThing } from './read-thing.ts';
import { namesIn, tokensOf, type Token } from './romanise.ts';
import { shelving, type IndexedName, type Shelf } from './shelf.ts';
import { termSource, type Term, type TermSource } from './term.ts';

export interface ListIndex {
  entries: readonly ListEntry[];
  shelves: Record<Reading, Shelf>;
  /** Entry numbers, by `idKeyOf`. */
  ids: Map<string, number[]>;
}

const NAMES_AT_A_TIME = 50;
const ENTRIES_AT_A_TIME = 500;

/** A name of unknown type is read both ways, unless it has a legal form and a word of trade. */
function readAs(type: EntryType, tokens: readonly Token[], termFor: TermSource): Name[] {
  if (type === 'Individual') return [readPerson(tokens, termFor)];
  const thing = readThing(tokens, termFor);
  const firm = thing.forms.length > 0 && thing.words.some(({ term }) => term.usage === 'business');
  return type === 'Unknown' && !firm ? [readPerson(tokens, termFor), thing] : [thing];
}

/** Gives one object for words that are equal to save memory. */
function wordSharer(): (word: Word) => Word {
  const byTerm = new Map<Term, Word[]>();
  return (word) => {
    const known = byTerm.get(word.term);
    const same = known?.find(
      ({ role, weight, absence, family }) =>
        role === word.role && weight === word.weight && absence === word.absence && family === word.family,
    );
    if (!same && !known?.push(word)) byTerm.set(word.term, [word]);
    return same ?? word;
  };
}

function* readingNames(entries: readonly ListEntry[]): Generator<void, Record<Reading, IndexedName[]>> {
  const names: Record<Reading, IndexedName[]> = { person: [], thing: [] };
  const termFor = termSource();
  const shared = wordSharer();
  let count = 0;
  for (const [entryNumber, entry] of entries.entries()) {
    for (const listedAs of entry.names) {
      for (const part of namesIn(listedAs.name))
        for (const { reading, words, forms } of readAs(entry.type, tokensOf(part), termFor))
          names[reading].push({ reading, words: words.map(shared), forms, entryNumber, listedAs });
      if (++count % NAMES_AT_A_TIME === 0) yield;
    }
  }
  return names;
}

function* filingIds(entries: readonly ListEntry[]): Generator<void, Map<string, number[]>> {
  const ids = new Map<string, number[]>();
  for (const [entryNumber, entry] of entries.entries()) {
    for (const { value } of entry.ids ?? []) {
      const key = idKeyOf(value);
      if (key !== undefined && !ids.get(key)?.push(entryNumber)) ids.set(key, [entryNumber]);
    }
    if (entryNumber % ENTRIES_AT_A_TIME === 0) yield;
  }
  return ids;
}

/** Yields every few milliseconds of work, so that a server can answer requests in between. */
export function* buildingIndex(entries: readonly ListEntry[]): Generator<void, ListIndex> {
  const names = yield* readingNames(entries);
  const shelves = { person: yield* shelving(names.person), thing: yield* shelving(names.thing) };
  return { entries, shelves, ids: yield* filingIds(entries) };
}

export function buildIndex(entries: readonly ListEntry[]): ListIndex {
  const building = buildingIndex(entries);
  for (;;) {
    const step = building.next();
    if (step.done) return step.value;
  }
}
