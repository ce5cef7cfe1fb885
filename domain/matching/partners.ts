import { memoize } from '../collections.ts';
import type { SearchedName } from './align.ts';
import { compareJoined } from './compare-words.ts';
import { filedUnder } from './key-table.ts';
import { joinedKeys, wordKeys } from './keys.ts';
import { isOptional } from './name.ts';
import { nameAt, placesKey, restAt, wordAt, type Shelf } from './shelf.ts';

/** Words of the searched name and of a listed name that share a key, as masks: one to one, and through runs. */
export interface Partners {
  number: number;
  searched: number;
  listed: number;
  searchedInRuns: number;
  listedInRuns: number;
}

const [STAMP, SEARCHED, LISTED, FIELDS] = [0, 1, 2, 3];
const LAST_STAMP = 2 ** 30;

/** Working space, kept from one search to the next. A search never pauses; stamps tell its notes from older ones. */
const scratchOf = memoize(({ names, vocabulary }: Shelf) => ({
  /** For each name. Its stamp is negated once the name is worth a look. */
  notes: new Int32Array(names.length * FIELDS),
  /** For each word of the vocabulary, the stamp of the last look-up that met it. */
  met: new Int32Array(vocabulary.length),
  stamp: 0,
  found: [] as number[],
}));
type Scratch = ReturnType<typeof scratchOf>;

function freshScratch(shelf: Shelf): Scratch {
  const scratch = scratchOf(shelf);
  if (scratch.stamp > LAST_STAMP) {
    scratch.notes.fill(0);
    scratch.met.fill(0);
    scratch.stamp = 0;
  }
  return scratch;
}

/** Keeps the words that this look-up has not met yet. */
function wordsUnder(shelf: Shelf, scratch: Scratch, keys: readonly number[]): number[] {
  const { met, found } = scratch;
  const stamp = ++scratch.stamp;
  const words: number[] = [];
  for (const key of keys) {
    const count = filedUnder(shelf.words, key, found);
    for (let each = 0; each < count; each++) {
      const word = found[each] ?? 0;
      if (met[word] !== stamp) words.push(word);
      met[word] = stamp;
    }
  }
  return words;
}

/** The names that are worth a look: two searched words have a partner there, or one that may be enough. */
function noteWords(
  shelf: Shelf,
  scratch: Scratch,
  name: SearchedName,
  enough: readonly number[],
  stamp: number,
): number[] {
  const { notes, found } = scratch;
  const worthALook: number[] = [];
  for (const [place, word] of name.words.entries()) {
    const [bit, rests, optional] = [1 << place, enough[place] ?? 0, isOptional(word)];
    for (const wordNumber of wordsUnder(shelf, scratch, wordKeys(word.term))) {
      let count = filedUnder(shelf.places, placesKey(wordNumber, false), found);
      if (!optional) count = filedUnder(shelf.places, placesKey(wordNumber, true), found, count);
      for (let each = 0; each < count; each++) {
        const listed = found[each] ?? 0;
        const at = nameAt(listed) * FIELDS;
        const before = notes[at + STAMP] ?? 0;
        if (before !== stamp && before !== -stamp) {
          notes[at + STAMP] = stamp;
          notes[at + SEARCHED] = notes[at + LISTED] = 0;
        }
        const searched = (notes[at + SEARCHED] ?? 0) | bit;
        notes[at + SEARCHED] = searched;
        notes[at + LISTED] = (notes[at + LISTED] ?? 0) | (1 << wordAt(listed));
        if (before !== -stamp && (searched !== bit || rests & (1 << restAt(listed)))) {
          notes[at + STAMP] = -stamp;
          worthALook.push(nameAt(listed));
        }
      }
    }
  }
  return worthALook;
}

function noteRuns(
  shelf: Shelf,
  scratch: Scratch,
  name: SearchedName,
  partnersIn: (number: number) => Partners,
): void {
  const { found } = scratch;
  const note = (number: number, searched: number, listed: number): void => {
    const partners = partnersIn(number);
    partners.searchedInRuns |= searched;
    partners.listedInRuns |= listed;
  };
  const noteListedRuns = (key: number, searched: number): void => {
    for (let each = filedUnder(shelf.runs, key, found) - 1; each >= 0; each--) {
      const at = found[each] ?? 0;
      note(shelf.runPlaces[at] ?? 0, searched, shelf.runPlaces[at + 1] ?? 0);
    }
  };
  for (const [place, { term }] of name.words.entries())
    for (const key of joinedKeys(term, 'searched')) noteListedRuns(key, 1 << place);
  for (const { mask, spelling } of name.runs) {
    const keys = joinedKeys(spelling, 'searched');
    // Two runs pair up only when their letters are the same, and so their sound, which is the first key.
    noteListedRuns(keys[0] ?? 0, mask);
    for (const wordNumber of wordsUnder(shelf, scratch, keys)) {
      const term = shelf.vocabulary[wordNumber];
      if (!term || !compareJoined(spelling, term)) continue;
      const needed = filedUnder(shelf.places, placesKey(wordNumber, false), found);
      const count = filedUnder(shelf.places, placesKey(wordNumber, true), found, needed);
      for (const listed of found.slice(0, count)) note(nameAt(listed), mask, 1 << wordAt(listed));
    }
  }
}

/**
 * The listed names whose words may be partners of the searched words. `enough` has, for each searched word,
 * the mask of the rests (see `restAt`) with which that word alone could make a match.
 */
export function partnersOf(shelf: Shelf, name: SearchedName, enough: readonly number[]): Partners[] {
  const scratch = freshScratch(shelf);
  const { notes } = scratch;
  const stamp = ++scratch.stamp;
  const noted = (number: number): Partners => {
    const at = number * FIELDS;
    const current = Math.abs(notes[at + STAMP] ?? 0) === stamp;
    const searched = current ? (notes[at + SEARCHED] ?? 0) : 0;
    return {
      number,
      searched,
      listed: current ? (notes[at + LISTED] ?? 0) : 0,
      searchedInRuns: 0,
      listedInRuns: 0,
    };
  };
  const worthALook = noteWords(shelf, scratch, name, enough, stamp);
  const withRuns = new Map<number, Partners>();
  noteRuns(shelf, scratch, name, (number) => {
    const partners = withRuns.get(number) ?? noted(number);
    withRuns.set(number, partners);
    return partners;
  });
  return worthALook
    .filter((number) => !withRuns.has(number))
    .map(noted)
    .concat([...withRuns.values()]);
}
