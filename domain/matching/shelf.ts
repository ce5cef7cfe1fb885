import type { ListedName } from '../lists/entry.ts';
import { Filing, type KeyTable } from './key-table.ts';
import { joinedKeys, wordKeys } from './keys.ts';
import { countBits, CUTS, initialsOf, isOptional, neededOf, runsOf, type Name } from './name.ts';
import type { Term } from './term.ts';

export interface IndexedName extends Name {
  entryNumber: number;
  listedAs: ListedName;
}

/** The listed names of one reading, with the tables that find them. */
export interface Shelf {
  names: IndexedName[];
  /** For each name, the mask of the words that it needs, and how many initials it has. */
  needed: Int32Array;
  initials: Uint8Array;
  vocabulary: Term[];
  /** Numbers in the vocabulary, by `wordKeys` and `joinedKeys`. */
  words: KeyTable;
  /** The places of each word, by `placesKey`. */
  places: KeyTable;
  /** By `joinedKeys`: a place in `runPlaces` times `CUTS`, plus the run's cut. */
  runs: KeyTable;
  /** For each run of words, its name's number and its mask. */
  runPlaces: number[];
}

/** A place packs a name's number, its rest and the word's place in it. */
export const nameAt = (place: number): number => place >>> 8;
export const wordAt = (place: number): number => place & 31;
/** How many other words the name needs, up to 6, or `WITH_INITIALS`. */
export const restAt = (place: number): number => (place >> 5) & 7;
export const WITH_INITIALS = 7;

const NAMES_AT_A_TIME = 50;
const WORDS_AT_A_TIME = 300;

/** The places where a word may be left out are kept apart, since "Ltd" need not look up every "Ltd". */
export function placesKey(wordNumber: number, optional: boolean): number {
  return 2 * wordNumber + Number(optional);
}

export function* shelving(names: IndexedName[]): Generator<void, Shelf> {
  const [needed, initials] = [new Int32Array(names.length), new Uint8Array(names.length)];
  const [words, places, runs] = [new Filing(), new Filing(), new Filing()];
  const numbers = new Map<Term, number>();
  const runPlaces: number[] = [];
  for (const [number, name] of names.entries()) {
    needed[number] = neededOf(name);
    initials[number] = countBits(initialsOf(name));
    for (const [at, word] of name.words.entries()) {
      const wordNumber = numbers.get(word.term) ?? numbers.size;
      numbers.set(word.term, wordNumber);
      const others = Math.min(WITH_INITIALS - 1, countBits((needed[number] ?? 0) & ~(1 << at)));
      const rest = initials[number] === 0 ? others : WITH_INITIALS;
      places.add(placesKey(wordNumber, isOptional(word)), (number << 8) | (rest << 5) | at);
    }
    for (const { mask, spelling, cut } of runsOf(name)) {
      for (const key of joinedKeys(spelling, 'listed')) runs.add(key, runPlaces.length * CUTS + cut);
      runPlaces.push(number, mask);
    }
    if (number % NAMES_AT_A_TIME === 0) yield;
  }
  for (const [term, number] of numbers) {
    for (const key of new Set([...wordKeys(term, 'listed'), ...joinedKeys(term, 'listed')]))
      words.add(key, number);
    if (number % WORDS_AT_A_TIME === 0) yield;
  }
  return {
    names,
    needed,
    initials,
    vocabulary: [...numbers.keys()],
    words: yield* words.table(),
    places: yield* places.table(),
    runs: yield* runs.table(),
    runPlaces,
  };
}
