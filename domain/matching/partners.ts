import { memoize } from '../collections.ts';
import type { SearchedName } from './align.ts';
import { compareJoined, compareWords } from './compare-words.ts';
import { filedUnder } from './key-table.ts';
import { joinedKeysToFind, wordKeysToFind } from './keys.ts';
import { isOptional, type Word } from './name.ts';
import { lengthAt, nameAt, placesKey, restAt, termAt, WHOLE_NAME, wordAt, type Shelf } from './shelf.ts';

/**
 * Is told the words of the searched name and of a listed name that may have a partner in the other, as masks,
 * and whether some have it only with words run together.
 */
export type Visit = (nameNumber: number, searched: number, listed: number, mayJoin: boolean) => void;

const MOST_REMEMBERED = 20_000;
/** A name has at most 30 words, which leaves this bit of a mask free. */
const JOINS = 1 << 30;

/** Working space, kept from one search to the next, which is safe because a search never pauses. */
const scratchOf = memoize(({ origins: { length } }: Shelf) => ({
  /** A bit for each name: small enough to stay in the processor's cache, whatever the size of the list. */
  met: new Int32Array((length >> 5) + 1),
  worthALook: new Int32Array((length >> 5) + 1),
  /** For each name, its two masks. All are 0 between searches. */
  masks: new Int32Array(2 * length),
  /** Common words come in search after search, and have the most neighbours to sift. */
  likeCommonWords: new Map<string, number[]>(),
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

type Note = (nameNumber: number, searched: number, listed: number) => void;

function noteRuns(shelf: Shelf, name: SearchedName, note: Note): void {
  const noteRun = (place: number, searched: number): void => {
    const length = restAt(place);
    note(nameAt(place), searched, length === WHOLE_NAME ? JOINS - 1 : ((1 << length) - 1) << wordAt(place));
  };
  for (const [at, { term }] of name.words.entries())
    for (const place of filedUnder(shelf.runs, joinedKeysToFind(term))) noteRun(place, 1 << at);
  for (const { mask, spelling, cut } of name.runs) {
    const keys = joinedKeysToFind(spelling);
    // Two runs pair up only when the same letters are cut otherwise.
    for (const place of filedUnder(shelf.runs, keys.slice(0, 1)))
      if (lengthAt(shelf, nameAt(place), wordAt(place)) !== cut) noteRun(place, mask);
    for (const number of filedUnder(shelf.words, keys)) {
      if (!compareJoined(spelling, termAt(shelf, number))) continue;
      const { placeStarts, places } = shelf;
      for (const place of places.subarray(
        placeStarts[placesKey(number, false)],
        placeStarts[placesKey(number + 1, false)],
      ))
        note(nameAt(place), mask, 1 << wordAt(place));
    }
  }
}

/** Where the places of a term end that a word may pair with. An optional word skips those of optional words. */
function endOfPlaces({ placeStarts }: Shelf, number: number, word: Word): number {
  return placeStarts[isOptional(word) ? placesKey(number, true) : placesKey(number + 1, false)] ?? 0;
}

/** Marks the names that an earlier word has met too, or in which this word is enough. */
function markNames(shelf: Shelf, word: Word, numbers: readonly number[], rests: number): void {
  const { met, worthALook } = scratchOf(shelf);
  const { placeStarts, places } = shelf;
  for (const number of numbers) {
    const end = endOfPlaces(shelf, number, word);
    for (let at = placeStarts[placesKey(number, false)] ?? 0; at < end; at++) {
      const place = places[at] ?? 0;
      const cell = place >>> 13;
      const bit = 1 << (place >>> 8);
      const before = met[cell] ?? 0;
      if (before & bit || rests & (1 << restAt(place))) worthALook[cell] = (worthALook[cell] ?? 0) | bit;
      met[cell] = before | bit;
    }
  }
}

/**
 * Visits the listed names in which two searched words have a partner, or one that may be enough. `enough` has,
 * for each searched word, the mask of the rests (see `restAt`) with which it could make a match alone.
 */
export function visitPartners(
  shelf: Shelf,
  name: SearchedName,
  enough: readonly number[],
  visit: Visit,
): void {
  const { met, worthALook, masks } = scratchOf(shelf);
  const { placeStarts, places } = shelf;
  met.fill(0);
  worthALook.fill(0);
  const noted: number[] = [];
  const note: Note = (number, searched, listed) => {
    const before = masks[2 * number] ?? 0;
    if (before === 0) noted.push(number);
    masks[2 * number] = before | searched;
    masks[2 * number + 1] = (masks[2 * number + 1] ?? 0) | listed;
  };
  try {
    noteRuns(shelf, name, (number, searched, listed) => {
      worthALook[number >> 5] = (worthALook[number >> 5] ?? 0) | (1 << number);
      note(number, searched | JOINS, listed);
    });
    const lookUps = name.words.map((word) => ({ word, ...neighboursOf(shelf, word) }));
    for (const [at, { word, numbers }] of lookUps.entries()) markNames(shelf, word, numbers, enough[at] ?? 0);
    // Comparing two words costs far more than all of the above, so it waits until a name is worth a look.
    for (const [at, { word, numbers, sifted }] of lookUps.entries()) {
      for (const number of numbers) {
        let alike = sifted;
        const end = endOfPlaces(shelf, number, word);
        for (let each = placeStarts[placesKey(number, false)] ?? 0; each < end; each++) {
          const place = places[each] ?? 0;
          if (((worthALook[place >>> 13] ?? 0) & (1 << (place >>> 8))) === 0) continue;
          alike ||= isLike(shelf, word, number);
          if (!alike) break;
          note(nameAt(place), 1 << at, 1 << wordAt(place));
        }
      }
    }
    for (const number of noted) {
      const searched = masks[2 * number] ?? 0;
      visit(number, searched & ~JOINS, masks[2 * number + 1] ?? 0, (searched & JOINS) !== 0);
    }
  } finally {
    for (const number of noted) masks[2 * number] = masks[2 * number + 1] = 0;
  }
}
