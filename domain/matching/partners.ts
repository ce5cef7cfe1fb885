import { memoize } from '../collections.ts';
import type { SearchedName } from './align.ts';
import { compareJoined, compareWords } from './compare-words.ts';
import { filedUnder, type KeyTable } from './key-table.ts';
import { joinedKeys, wordKeys } from './keys.ts';
import { CUTS, isOptional, type Word } from './name.ts';
import { nameAt, placesKey, restAt, wordAt, type Shelf } from './shelf.ts';

/** The words of the searched name and of a listed name that may have a partner in the other, as masks. */
export interface Partners {
  searched: number;
  listed: number;
  /** Some have it only with words run together. */
  mayJoin: boolean;
}

const MOST_REMEMBERED = 20_000;

/** Working space, kept from one search to the next, which is safe because a search never pauses. */
const scratchOf = memoize(({ names }: Shelf) => ({
  /** A bit for each name: small enough to stay in the processor's cache, whatever the size of the list. */
  met: new Int32Array((names.length >> 5) + 1),
  worthALook: new Int32Array((names.length >> 5) + 1),
  places: [] as number[],
  /** Common words come in search after search, and have the most neighbours to sift. */
  likeCommonWords: new Map<string, number[]>(),
}));

const has = (bits: Int32Array, number: number): boolean => ((bits[number >> 5] ?? 0) & (1 << number)) !== 0;

function mark(bits: Int32Array, number: number): void {
  bits[number >> 5] = (bits[number >> 5] ?? 0) | (1 << number);
}

function valuesUnder(table: KeyTable, keys: readonly number[]): number[] {
  const values: number[] = [];
  for (const key of keys) filedUnder(table, key, values, values.length);
  return values.length > 1 ? [...new Set(values)] : values;
}

function isLike(shelf: Shelf, { term }: Word, number: number): boolean {
  const other = shelf.vocabulary[number];
  return other !== undefined && compareWords(term, other) !== undefined;
}

/** The words that share a key with this one. Only those of a common word are `sifted` yet. */
function neighboursOf(shelf: Shelf, word: Word): { numbers: number[]; sifted: boolean } {
  const { term } = word;
  const { likeCommonWords } = scratchOf(shelf);
  const common = term.vowels === 'written' && (term.known || isOptional(word) || term.text.length < 3);
  const remembered = common ? likeCommonWords.get(term.text) : undefined;
  if (remembered) return { numbers: remembered, sifted: true };
  const numbers = valuesUnder(shelf.words, wordKeys(term, 'searched'));
  if (!common || likeCommonWords.size >= MOST_REMEMBERED) return { numbers, sifted: false };
  const like = numbers.filter((number) => isLike(shelf, word, number));
  likeCommonWords.set(term.text, like);
  return { numbers: like, sifted: true };
}

type Note = (nameNumber: number, searched: number, listed: number) => void;

function noteRuns(shelf: Shelf, name: SearchedName, note: Note): void {
  const noteListedRuns = (keys: number[], searched: number, cut = -1): void => {
    for (const run of valuesUnder(shelf.runs, keys)) {
      const at = Math.floor(run / CUTS);
      if (run % CUTS !== cut) note(shelf.runPlaces[at] ?? 0, searched, shelf.runPlaces[at + 1] ?? 0);
    }
  };
  for (const [at, { term }] of name.words.entries()) noteListedRuns(joinedKeys(term, 'searched'), 1 << at);
  for (const { mask, spelling, cut } of name.runs) {
    const keys = joinedKeys(spelling, 'searched');
    // Two runs pair up only when the same letters are cut otherwise. The first key is of their sound.
    noteListedRuns(keys.slice(0, 1), mask, cut);
    for (const number of valuesUnder(shelf.words, keys)) {
      const term = shelf.vocabulary[number];
      if (!term || !compareJoined(spelling, term)) continue;
      for (const place of valuesUnder(shelf.places, [placesKey(number, false), placesKey(number, true)]))
        note(nameAt(place), mask, 1 << wordAt(place));
    }
  }
}

/**
 * The listed names, by number, in which two searched words have a partner, or one that may be enough. `enough`
 * has, for each searched word, the mask of the rests (see `restAt`) with which it could make a match alone.
 */
export function partnersOf(
  shelf: Shelf,
  name: SearchedName,
  enough: readonly number[],
): Map<number, Partners> {
  const { met, worthALook, places } = scratchOf(shelf);
  met.fill(0);
  worthALook.fill(0);
  const partners = new Map<number, Partners>();
  const note = (number: number, searched: number, listed: number, mayJoin: boolean): void => {
    const before = partners.get(number);
    if (!before) partners.set(number, { searched, listed, mayJoin });
    else {
      before.searched |= searched;
      before.listed |= listed;
    }
  };
  noteRuns(shelf, name, (number, searched, listed) => {
    mark(worthALook, number);
    note(number, searched, listed, true);
  });

  let count = 0;
  const lookUps = name.words.map((word, at) => {
    const start = count;
    const { numbers, sifted } = neighboursOf(shelf, word);
    const ends = numbers.map((number) => {
      count = filedUnder(shelf.places, placesKey(number, false), places, count);
      if (!isOptional(word)) count = filedUnder(shelf.places, placesKey(number, true), places, count);
      return count;
    });
    const rests = enough[at] ?? 0;
    for (let each = start; each < count; each++) {
      const place = places[each] ?? 0;
      if (has(met, nameAt(place)) || rests & (1 << restAt(place))) mark(worthALook, nameAt(place));
      mark(met, nameAt(place));
    }
    return { word, numbers, sifted, start, ends };
  });
  // Comparing two words costs far more than all of the above, so it waits until a name is worth a look.
  lookUps.forEach(({ word, numbers, sifted, start, ends }, at) => {
    for (let neighbour = 0, from = start; neighbour < ends.length; from = ends[neighbour++] ?? 0) {
      let alike = sifted;
      for (let each = from; each < (ends[neighbour] ?? 0); each++) {
        const place = places[each] ?? 0;
        if (!has(worthALook, nameAt(place))) continue;
        alike ||= isLike(shelf, word, numbers[neighbour] ?? 0);
        if (!alike) break;
        note(nameAt(place), 1 << at, 1 << wordAt(place), false);
      }
    }
  });
  return partners;
}
