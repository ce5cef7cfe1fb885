import { memoize } from '../collections.ts';
import type { SearchedName } from './align.ts';
import { compareJoined } from './compare-words.ts';
import { eachFiled } from './key-table.ts';
import { joinedKeys, wordKeys } from './keys.ts';
import { isOptional } from './name.ts';
import { PLACES, placesKey, type Shelf } from './shelf.ts';

/** Words of the searched name and of a listed name that share a key, as masks: one to one, and through runs. */
export type PartnerVisitor = (
  nameNumber: number,
  searched: number,
  listed: number,
  searchedInRuns: number,
  listedInRuns: number,
) => void;

const MASKS = 4;
const [ONE_TO_ONE, IN_RUNS] = [0, 2];

/** Working space, kept from one search to the next. A search never pauses, and leaves `masks` zeroed. */
const scratchOf = memoize(({ names, vocabulary }: Shelf) => ({
  masks: new Int32Array(names.length * MASKS),
  touched: new Int32Array(names.length),
  /** For each word of the vocabulary, the last look-up that met it. */
  met: new Float64Array(vocabulary.length),
  lookUps: 0,
}));

/** Visits each listed name in which some word may be the partner of a searched word. */
export function eachWithPartners(shelf: Shelf, name: SearchedName, visit: PartnerVisitor): void {
  const scratch = scratchOf(shelf);
  const { masks, touched, met } = scratch;
  let [count, lookUp, searched, kind, optional] = [0, 0, 0, ONE_TO_ONE, false];

  const note = (number: number, way: number, listed: number): void => {
    const at = number * MASKS;
    if (masks[at + ONE_TO_ONE] === 0 && masks[at + IN_RUNS] === 0) touched[count++] = number;
    masks[at + way] = (masks[at + way] ?? 0) | searched;
    masks[at + way + 1] = (masks[at + way + 1] ?? 0) | listed;
  };
  const notePlace = (place: number): void => {
    note((place / PLACES) | 0, kind, 1 << (place % PLACES));
  };
  const noteRun = (at: number): void => {
    note(shelf.runPlaces[at] ?? 0, IN_RUNS, shelf.runPlaces[at + 1] ?? 0);
  };
  const noteWord = (number: number): void => {
    if (met[number] === lookUp) return;
    met[number] = lookUp;
    eachFiled(shelf.places, placesKey(number, false), notePlace);
    if (!optional) eachFiled(shelf.places, placesKey(number, true), notePlace);
  };

  name.words.forEach((word, at) => {
    lookUp = ++scratch.lookUps;
    searched = 1 << at;
    optional = isOptional(word);
    for (const key of wordKeys(word.term)) eachFiled(shelf.words, key, noteWord);
    for (const key of joinedKeys(word.term)) eachFiled(shelf.runs, key, noteRun);
  });
  kind = IN_RUNS;
  optional = false;
  for (const { mask, spelling } of name.runs) {
    lookUp = ++scratch.lookUps;
    searched = mask;
    const keys = joinedKeys(spelling);
    const noteIfAlike = (number: number): void => {
      const term = shelf.vocabulary[number];
      if (term && met[number] !== lookUp && compareJoined(spelling, term)) noteWord(number);
    };
    for (const key of keys) eachFiled(shelf.words, key, noteIfAlike);
    // Two runs pair up only when their letters are the same, and so their sound, which is the first key.
    eachFiled(shelf.runs, keys[0] ?? 0, noteRun);
  }

  for (let each = 0; each < count; each++) {
    const number = touched[each] ?? 0;
    const at = number * MASKS;
    visit(number, masks[at] ?? 0, masks[at + 1] ?? 0, masks[at + 2] ?? 0, masks[at + 3] ?? 0);
    masks[at] = masks[at + 1] = masks[at + 2] = masks[at + 3] = 0;
  }
}
