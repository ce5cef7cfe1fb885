import { memoize } from '../collections.ts';
import type { SearchedName } from './align.ts';
import { compareJoined, compareWords } from './compare-words.ts';
import { joinedKeys, wordKeys } from './key-table.ts';
import { PLACES, type ListIndex, type Postings } from './list-index.ts';
import { countBits, isOptional, maskOf } from './name.ts';
import { PERSON_ABSENCE, PERSON_CONFLICT } from './person-costs.ts';
import { scoreOf } from './score-name.ts';
import type { Term } from './term.ts';
import { THING_ABSENCE, THING_CONFLICT } from './thing-costs.ts';

/** Working space, kept from one search to the next. A search never pauses, and leaves `partners` zeroed. */
const scratchOf = memoize((index: ListIndex) => ({
  /** For each listed name, the masks of the searched words and of its own words that may have a partner. */
  partners: new Int32Array(index.names.length * 2),
  touched: new Int32Array(index.names.length),
  /** For each word of the vocabulary, the last look-up that met it. */
  met: new Float64Array(index.vocabulary.length),
  lookUps: 0,
}));

function wordsLike(index: ListIndex, term: Term): Postings[] {
  const scratch = scratchOf(index);
  const lookUp = ++scratch.lookUps;
  const found: Postings[] = [];
  const visit = (number: number): void => {
    if (scratch.met[number] === lookUp) return;
    scratch.met[number] = lookUp;
    const postings = index.vocabulary[number];
    if (postings && compareWords(term, postings.term)) found.push(postings);
  };
  for (const key of wordKeys(term)) index.words.each(key, visit);
  return found;
}

/** Notes in the working space which words may pair up, and says how many listed names have any. */
function notePartners(index: ListIndex, name: SearchedName, like: (term: Term) => Postings[]): number {
  const { partners, touched } = scratchOf(index);
  const { reading } = name;
  let count = 0;
  const note = (number: number, searched: number, listed: number): void => {
    const before = partners[2 * number] ?? 0;
    if (before === 0) touched[count++] = number;
    partners[2 * number] = before | searched;
    partners[2 * number + 1] = (partners[2 * number + 1] ?? 0) | listed;
  };
  const noteAll = (places: readonly number[] | undefined, searched: number): void => {
    if (places) for (const place of places) note((place / PLACES) | 0, searched, 1 << (place % PLACES));
  };
  const noteRuns = (key: number, searched: number): void => {
    index.runs[reading].each(key, (at) => {
      note(index.runPlaces[at] ?? 0, searched, index.runPlaces[at + 1] ?? 0);
    });
  };
  name.words.forEach((word, at) => {
    for (const { needed, optional } of like(word.term)) {
      noteAll(needed[reading], 1 << at);
      if (!isOptional(word)) noteAll(optional[reading], 1 << at);
    }
    for (const key of joinedKeys(word.term)) noteRuns(key, 1 << at);
  });
  for (const { mask, spelling } of name.runs) {
    for (const key of joinedKeys(spelling)) {
      index.words.each(key, (number) => {
        const postings = index.vocabulary[number];
        if (!postings || !compareJoined(spelling, postings.term)) return;
        noteAll(postings.needed[reading], mask);
        noteAll(postings.optional[reading], mask);
      });
    }
    // Two runs pair up only when their letters are the same, and so their sound.
    noteRuns(joinedKeys(spelling)[0] ?? 0, mask);
  }
  return count;
}

/**
 * Finds the listed names that could reach `floor` against a searched name: those that would, if every word
 * with a possible partner matched it at no cost. `extraEvidence` is the most that the setting can add.
 */
export function shortlister(
  index: ListIndex,
  floor: number,
  extraEvidence: number,
): (name: SearchedName) => number[] {
  const like = memoize((term: Term) => wordsLike(index, term));
  const { partners, touched } = scratchOf(index);
  return (name) => {
    const { words } = name;
    const person = name.reading === 'person';
    const needed = maskOf(words, (word) => !isOptional(word) && word.role !== 'initial');
    const initials = countBits(maskOf(words, ({ role }) => role === 'initial'));
    const granted = words.reduce(
      (sum, word, at) => sum + (needed & (1 << at) ? 0 : word.weight),
      extraEvidence,
    );
    const shortlist: number[] = [];
    const count = notePartners(index, name, like);
    for (let each = 0; each < count; each++) {
      const number = touched[each] ?? 0;
      const searched = partners[2 * number] ?? 0;
      const listed = partners[2 * number + 1] ?? 0;
      partners[2 * number] = partners[2 * number + 1] = 0;
      // An initial is not looked up, so each may stand for any word.
      const listedInitials = index.initials[number] ?? 0;
      const searchedOnly = Math.max(0, countBits(needed & ~searched) - listedInitials);
      const listedOnly = Math.max(0, countBits((index.neededWords[number] ?? 0) & ~listed) - initials);
      let evidence = granted + 1.5 * listedInitials;
      let cost = Math.min(searchedOnly, listedOnly) * (person ? PERSON_CONFLICT : THING_CONFLICT);
      cost += person ? (searchedOnly + listedOnly) * PERSON_ABSENCE : listedOnly * THING_ABSENCE;
      for (let at = 0; at < words.length; at++) {
        if (searched & needed & (1 << at)) evidence += words[at]?.weight ?? 0;
        else if (!person && needed & (1 << at)) cost += words[at]?.absence ?? 0;
      }
      const oneWord = person && searchedOnly === 0 && countBits(needed) === 1;
      if (oneWord || scoreOf(evidence, cost) >= floor) shortlist.push(number);
    }
    return shortlist;
  };
}
