import { memoize } from '../collections.ts';
import type { SearchedName } from './align.ts';
import { compareJoined, compareWords } from './compare-words.ts';
import { filedUnder } from './key-table.ts';
import { allOf, joinedKeysToFind, wordKeysToFind } from './keys.ts';
import { isOptional, type Word } from './name.ts';
import { lengthAt, nameAt, placesKey, restAt, termAt, WHOLE_NAME, wordAt, type Shelf } from './shelf.ts';
import type { JoinedKeys } from './term.ts';

/**
 * Is told the words of the searched name and of a listed name that may have a partner in the other, as masks,
 * and whether some have it only with words run together.
 */
export type Visit = (nameNumber: number, searched: number, listed: number, mayJoin: boolean) => void;

const MOST_REMEMBERED = 20_000;
/** A name has at most 30 words, which leaves this bit of a mask free. */
const JOINS = 1 << 30;

/** Working space, kept from one search to the next, which is safe because a search never pauses. */
interface Scratch {
  /** A bit for each name: small enough to stay in the processor's cache, whatever the size of the list. */
  met: Int32Array;
  worthALook: Int32Array;
  /** For each name, its two masks. Only those of the `noted` names are not 0. */
  masks: Int32Array;
  noted: number[];
  /** Common words come in search after search, and have the most neighbours to sift. */
  likeCommonWords: Map<string, number[]>;
}

const scratchOf = memoize(({ origins: { length } }: Shelf): Scratch => ({
  met: new Int32Array((length >> 5) + 1),
  worthALook: new Int32Array((length >> 5) + 1),
  masks: new Int32Array(2 * length),
  noted: [],
  likeCommonWords: new Map(),
}));

const isLike = (shelf: Shelf, { term }: Word, number: number): boolean =>
  compareWords(term, termAt(shelf, number)) !== undefined;

/** The terms that share a key with this word. Only those of a common word are `sifted` yet. */
function neighboursOf(shelf: Shelf, word: Word): { numbers: number[]; sifted: boolean } {
  const { term } = word;
  const { likeCommonWords } = scratchOf(shelf);
  const common = term.vowels === 'written' && (term.known || isOptional(word) || term.text.length < 3);
  const remembered = common ? likeCommonWords.get(term.text) : undefined;
  if (remembered) return { numbers: remembered, sifted: true };
  const numbers = filedUnder(shelf.words, wordKeysToFind(term));
  if (!common || likeCommonWords.size >= MOST_REMEMBERED) return { numbers, sifted: false };
  const like = numbers.filter((number) => isLike(shelf, word, number));
  likeCommonWords.set(term.text, like);
  return { numbers: like, sifted: true };
}

/** With what one searched word, or one run of them, could make a match by itself. */
export interface Enough {
  /** The mask of the rests (see `restAt`) of the listed words with which the words of a mask could. */
  rests: (searched: number, mayJoin: boolean) => number;
  /** Whether the words of a mask could with a listed run that has the same letters, or only sounds alike. */
  withRun: (searched: number, sameLetters: boolean) => boolean;
}

/** Words of the searched name, and the places of listed runs that they may stand for. */
interface RunHits {
  searched: number;
  by: keyof JoinedKeys;
  places: number[];
}

function runHitsOf(shelf: Shelf, name: SearchedName): RunHits[] {
  const hits: RunHits[] = [];
  for (const [at, { term }] of name.words.entries()) {
    const keys = joinedKeysToFind(term);
    for (const by of ['letters', 'close', 'loose'] as const) {
      const places = filedUnder(shelf.runs, keys[by]);
      if (places.length > 0) hits.push({ searched: 1 << at, by, places });
    }
  }
  for (const { mask, spelling, cut } of name.runs) {
    // Two runs pair up only when the same letters are cut otherwise.
    const places = filedUnder(shelf.runs, joinedKeysToFind(spelling).letters).filter(
      (place) => lengthAt(shelf, nameAt(place), wordAt(place)) !== cut,
    );
    if (places.length > 0) hits.push({ searched: mask, by: 'letters', places });
  }
  return hits;
}

function wordsOfRunAt(place: number): number {
  const length = restAt(place);
  return length === WHOLE_NAME ? JOINS - 1 : ((1 << length) - 1) << wordAt(place);
}

/** Marks a name if something else has met it too, or if what meets it now is enough. */
function meet({ met, worthALook }: Scratch, place: number, enough: boolean): void {
  const cell = place >>> 13;
  const bit = 1 << (place >>> 8);
  const before = met[cell] ?? 0;
  if (enough || before & bit) worthALook[cell] = (worthALook[cell] ?? 0) | bit;
  met[cell] = before | bit;
}

const has = (bits: Int32Array, place: number): boolean =>
  ((bits[place >>> 13] ?? 0) & (1 << (place >>> 8))) !== 0;

/** Words of the searched name, and the terms that they may stand for. */
interface TermHits {
  searched: number;
  numbers: readonly number[];
  /** An optional word skips the places of optional words. */
  optional: boolean;
  rests: number;
  /** Undefined if the terms have been checked. */
  isLike: ((number: number) => boolean) | undefined;
}

function termHitsOf(shelf: Shelf, name: SearchedName, enough: Enough): TermHits[] {
  const hits = name.words.map((word, at): TermHits => {
    const { numbers, sifted } = neighboursOf(shelf, word);
    const check = sifted ? undefined : (number: number) => isLike(shelf, word, number);
    return {
      searched: 1 << at,
      numbers,
      optional: isOptional(word),
      rests: numbers.length > 0 ? enough.rests(1 << at, false) : 0,
      isLike: check,
    };
  });
  for (const { mask, spelling } of name.runs) {
    const numbers = filedUnder(shelf.words, allOf(joinedKeysToFind(spelling)));
    if (numbers.length === 0) continue;
    hits.push({
      searched: mask | JOINS,
      numbers,
      optional: false,
      rests: enough.rests(mask, true),
      isLike: (number) => compareJoined(spelling, termAt(shelf, number)) !== undefined,
    });
  }
  return hits;
}

function endOfPlaces({ placeStarts }: Shelf, number: number, optional: boolean): number {
  return placeStarts[optional ? placesKey(number, true) : placesKey(number + 1, false)] ?? 0;
}

function meetTerms(shelf: Shelf, scratch: Scratch, { numbers, optional, rests }: TermHits): void {
  const { placeStarts, places } = shelf;
  for (const number of numbers) {
    const end = endOfPlaces(shelf, number, optional);
    for (let at = placeStarts[placesKey(number, false)] ?? 0; at < end; at++) {
      const place = places[at] ?? 0;
      meet(scratch, place, (rests & (1 << restAt(place))) !== 0);
    }
  }
}

function note({ masks, noted }: Scratch, place: number, searched: number, listed: number): void {
  const at = 2 * nameAt(place);
  const before = masks[at] ?? 0;
  if (before === 0) noted.push(nameAt(place));
  masks[at] = before | searched;
  masks[at + 1] = (masks[at + 1] ?? 0) | listed;
}

/** Comparing two words costs far more than finding their places, so it waits until a name is worth a look. */
function noteTerms(shelf: Shelf, scratch: Scratch, hits: TermHits): void {
  const { placeStarts, places } = shelf;
  for (const number of hits.numbers) {
    let alike: boolean | undefined;
    const end = endOfPlaces(shelf, number, hits.optional);
    for (let at = placeStarts[placesKey(number, false)] ?? 0; at < end; at++) {
      const place = places[at] ?? 0;
      if (!has(scratch.worthALook, place)) continue;
      alike ??= hits.isLike?.(number) ?? true;
      if (!alike) break;
      note(scratch, place, hits.searched, 1 << wordAt(place));
    }
  }
}

/** Visits the listed names in which two searched words have a partner, or one that may be enough. */
export function visitPartners(shelf: Shelf, name: SearchedName, enough: Enough, visit: Visit): void {
  const scratch = scratchOf(shelf);
  const { met, worthALook, masks, noted } = scratch;
  met.fill(0);
  worthALook.fill(0);
  for (const number of noted) masks[2 * number] = masks[2 * number + 1] = 0;
  noted.length = 0;

  const [runHits, termHits] = [runHitsOf(shelf, name), termHitsOf(shelf, name, enough)];
  for (const hits of termHits) meetTerms(shelf, scratch, hits);
  // Loose keys come last and leave no trace, since two of them meet the same name by chance all the time.
  for (const { searched, by, places } of runHits.sort(
    (a, b) => Number(a.by === 'loose') - Number(b.by === 'loose'),
  )) {
    const alone = enough.withRun(searched, by === 'letters');
    for (const place of places) if (by !== 'loose' || alone || has(met, place)) meet(scratch, place, alone);
  }
  for (const { searched, places } of runHits)
    for (const place of places)
      if (has(worthALook, place)) note(scratch, place, searched | JOINS, wordsOfRunAt(place));
  for (const hits of termHits) noteTerms(shelf, scratch, hits);

  for (const number of noted) {
    const searched = masks[2 * number] ?? 0;
    visit(number, searched & ~JOINS, masks[2 * number + 1] ?? 0, (searched & JOINS) !== 0);
  }
}
