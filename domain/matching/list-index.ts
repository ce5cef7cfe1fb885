import type { EntryType, ListedName, ListEntry } from '../lists/entry.ts';
import { idKeyOf } from './ids.ts';
import { joinedKeys, KeyTable, wordKeys } from './key-table.ts';
import { countBits, isOptional, maskOf, runsOf, type Name, type Reading } from './name.ts';
import { readPerson } from './read-person.ts';
import { readThing } from './read-thing.ts';
import { namesIn, tokensOf, type Token } from './romanise.ts';
import { termSource, type Term, type TermSource } from './term.ts';

export interface IndexedName extends Name {
  entryNumber: number;
  listedAs: ListedName;
}

/** Where a word stands: each place is a name's number times `PLACES`, plus the word's place in it. */
export interface Postings {
  term: Term;
  /** By reading; apart for where the word may be left out, since "Ltd" need not look up every "Ltd". */
  needed: Partial<Record<Reading, number[]>>;
  optional: Partial<Record<Reading, number[]>>;
}
export const PLACES = 32;

export interface ListIndex {
  entries: readonly ListEntry[];
  names: IndexedName[];
  /** For each name, the mask of the words that it needs, and how many initials it has. */
  neededWords: Int32Array;
  initials: Uint8Array;
  vocabulary: Postings[];
  /** Numbers in the vocabulary, by `wordKeys` and `joinedKeys`. */
  words: KeyTable;
  /** Places in `runPlaces`, by `joinedKeys`. */
  runs: Record<Reading, KeyTable>;
  /** For each run of words, its name's number and its mask. */
  runPlaces: number[];
  ids: Map<string, number[]>;
}

const NAMES_AT_A_TIME = 100;
const WORDS_AT_A_TIME = 500;

/** A name of unknown type is read both ways, unless it has a legal form and a word of trade. */
function readAs(type: EntryType, tokens: readonly Token[], termFor: TermSource): Name[] {
  if (type === 'Individual') return [readPerson(tokens, termFor)];
  const thing = readThing(tokens, termFor);
  const firm = thing.forms.length > 0 && thing.words.some(({ term }) => term.usage === 'business');
  return type === 'Unknown' && !firm ? [readPerson(tokens, termFor), thing] : [thing];
}

function* readingNames(entries: readonly ListEntry[]): Generator<void, IndexedName[]> {
  const names: IndexedName[] = [];
  const termFor = termSource();
  for (const [entryNumber, entry] of entries.entries()) {
    for (const listedAs of entry.names) {
      for (const part of namesIn(listedAs.name)) {
        for (const { reading, words, forms } of readAs(entry.type, tokensOf(part), termFor))
          if (names.push({ reading, words, forms, entryNumber, listedAs }) % NAMES_AT_A_TIME === 0) yield;
      }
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
    if (entryNumber % WORDS_AT_A_TIME === 0) yield;
  }
  return ids;
}

/** Yields every few milliseconds of work, so that a server can answer requests in between. */
export function* buildingIndex(entries: readonly ListEntry[]): Generator<void, ListIndex> {
  const names = yield* readingNames(entries);
  const [neededWords, initials] = [new Int32Array(names.length), new Uint8Array(names.length)];
  const postings = new Map<Term, Postings>();
  const runs = { person: new KeyTable(names.length * 8), thing: new KeyTable(names.length * 8) };
  const runPlaces: number[] = [];
  for (const [number, name] of names.entries()) {
    neededWords[number] = maskOf(name.words, (word) => !isOptional(word) && word.role !== 'initial');
    initials[number] = countBits(maskOf(name.words, ({ role }) => role === 'initial'));
    for (const [at, word] of name.words.entries()) {
      const found = postings.get(word.term) ?? { term: word.term, needed: {}, optional: {} };
      postings.set(word.term, found);
      (found[isOptional(word) ? 'optional' : 'needed'][name.reading] ??= []).push(number * PLACES + at);
    }
    for (const { mask, spelling } of runsOf(name)) {
      for (const key of joinedKeys(spelling)) runs[name.reading].add(key, runPlaces.length);
      runPlaces.push(number, mask);
    }
    if (number % NAMES_AT_A_TIME === 0) yield;
  }
  const vocabulary = [...postings.values()];
  const words = new KeyTable(vocabulary.length * 24);
  for (const [number, { term }] of vocabulary.entries()) {
    for (const key of new Set([...wordKeys(term), ...joinedKeys(term)])) words.add(key, number);
    if (number % WORDS_AT_A_TIME === 0) yield;
  }
  const ids = yield* filingIds(entries);
  return { entries, names, neededWords, initials, vocabulary, words, runs, runPlaces, ids };
}

export function buildIndex(entries: readonly ListEntry[]): ListIndex {
  const building = buildingIndex(entries);
  for (;;) {
    const step = building.next();
    if (step.done) return step.value;
  }
}
