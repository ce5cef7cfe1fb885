import { memoize } from '../collections.ts';
import type { Numbers } from './columns.ts';
import type { KeyTable } from './key-table.ts';
import type { Name, Reading, Word } from './name.ts';
import type { Cost } from './pairing.ts';
import type { Vowels } from './romanise.ts';
import { termOf, type Term } from './term.ts';
import { REWORDINGS } from './wordings.ts';

/** Where in the list a name comes from. */
export interface Origin {
  entryNumber: number;
  /** Its place among the entry's names. */
  nameNumber: number;
  weak: boolean;
  rewording: Cost | undefined;
}

export type WordKind = Omit<Word, 'term'>;

/** The listed names of one reading, with the tables that find them. Plain data, which can be stored. */
export interface Shelf {
  reading: Reading;

  // For each name.
  entryNumbers: Uint32Array;
  /** See `packOrigin`. */
  origins: Numbers;
  /** The mask of the words that it needs. */
  needed: Int32Array;
  initials: Uint8Array;
  /** A place in `formLists`. */
  forms: Numbers;
  /** Where its words start in `terms` and `kinds`, and one more number for the end. */
  wordStarts: Uint32Array;

  // For each word of each name.
  /** A number in the vocabulary. */
  terms: Uint32Array;
  /** A place in `wordKinds`. */
  kinds: Numbers;

  formLists: (readonly string[])[];
  wordKinds: WordKind[];

  /** The vocabulary: for each term, its place in `VOWELS`, its letters, `END_OF_TEXT` and its sound. */
  letters: Uint8Array;
  letterStarts: Uint32Array;
  /** Numbers in the vocabulary, by `wordKeys` and `joinedKeys`. */
  words: KeyTable;
  /** Where the places of each term start, by `placesKey`. */
  placeStarts: Uint32Array;
  places: Uint32Array;
  /** The places of runs of words, by `joinedKeys`. */
  runs: KeyTable;
}

export const VOWELS: readonly Vowels[] = ['written', 'unwritten', 'padded'];
export const END_OF_TEXT = 0;

/** A place has 24 bits for the name's number. */
export const MOST_NAMES = 2 ** 24;

/** A place packs a name's number, its rest and the word's place in it. That of a run has its length for a rest. */
export const packPlace = (name: number, rest: number, word: number): number =>
  ((name << 8) | (rest << 5) | word) >>> 0;
export const nameAt = (place: number): number => place >>> 8;
export const wordAt = (place: number): number => place & 31;
/** How many other words the name needs, up to 6, or `WITH_INITIALS`. */
export const restAt = (place: number): number => (place >> 5) & 7;
export const WITH_INITIALS = 7;
/** The length of a run that is the whole name. */
export const WHOLE_NAME = 0;

/** The places where a word may be left out are kept apart, since "Ltd" need not look up every "Ltd". */
export function placesKey(termNumber: number, optional: boolean): number {
  return 2 * termNumber + Number(optional);
}

export function packOrigin({ nameNumber, weak, rewording }: Origin): number {
  return nameNumber * 16 + Number(weak) * 8 + (rewording ? REWORDINGS.indexOf(rewording) + 1 : 0);
}

export function originAt({ entryNumbers, origins }: Shelf, number: number): Origin {
  const packed = origins[number] ?? 0;
  return {
    entryNumber: entryNumbers[number] ?? 0,
    nameNumber: packed >>> 4,
    weak: (packed & 8) !== 0,
    rewording: packed & 7 ? REWORDINGS[(packed & 7) - 1] : undefined,
  };
}

// What is remembered stays, since replacing it all the time would cost a large list hundreds of megabytes of garbage.
const MOST_TERMS_REMEMBERED = 60_000;
/** A term is worth remembering if it has this share of all places. In a small list, every term has. */
const FREQUENT = 1 / 1_000_000;
const termsOf = memoize((_: Shelf) => new Map<number, Term>());

function textOf(letters: Uint8Array, start: number, end: number): string {
  let text = '';
  for (let at = start; at < end; at++) text += String.fromCharCode(letters[at] ?? 0);
  return text;
}

export function termAt(shelf: Shelf, number: number): Term {
  const terms = termsOf(shelf);
  const known = terms.get(number);
  if (known) return known;
  const { letters, letterStarts, placeStarts } = shelf;
  const start = letterStarts[number] ?? 0;
  const end = letters.indexOf(END_OF_TEXT, start + 1);
  const sound = textOf(letters, end + 1, letterStarts[number + 1] ?? 0);
  const term = termOf(textOf(letters, start + 1, end), VOWELS[letters[start] ?? 0] ?? 'written', sound);
  const places =
    (placeStarts[placesKey(number + 1, false)] ?? 0) - (placeStarts[placesKey(number, false)] ?? 0);
  if (places >= FREQUENT * shelf.places.length && terms.size < MOST_TERMS_REMEMBERED) terms.set(number, term);
  return term;
}

/** The length of one word of a name. */
export function lengthAt(shelf: Shelf, number: number, word: number): number {
  const { wordStarts, terms, letters, letterStarts } = shelf;
  const term = terms[(wordStarts[number] ?? 0) + word] ?? 0;
  const start = (letterStarts[term] ?? 0) + 1;
  return letters.indexOf(END_OF_TEXT, start) - start;
}

export function listedNameAt(shelf: Shelf, number: number, unpaired: number): Name {
  const words: Word[] = [];
  for (let at = shelf.wordStarts[number] ?? 0; at < (shelf.wordStarts[number + 1] ?? 0); at++) {
    const kind = shelf.wordKinds[shelf.kinds[at] ?? 0];
    if (!kind) throw new Error('The index is damaged.');
    const { role, family, weight, absence } = kind;
    words.push({ term: termAt(shelf, shelf.terms[at] ?? 0), role, family, weight, absence });
  }
  const forms = shelf.formLists[shelf.forms[number] ?? 0] ?? [];
  return { reading: shelf.reading, words, forms, runs: undefined, unpaired };
}
