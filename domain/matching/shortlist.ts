import { INITIAL, type SearchedName } from './align.ts';
import { compareWords } from './compare-words.ts';
import { countBits, initialsOf, neededOf } from './name.ts';
import { eachWithPartners } from './partners.ts';
import { PERSON_ABSENCE, PERSON_CONFLICT, STANDS_ALONE } from './person-costs.ts';
import { INITIAL_WEIGHT } from './read-person.ts';
import { scoreOf } from './score-name.ts';
import type { Shelf } from './shelf.ts';
import { THING_ABSENCE, THING_CONFLICT } from './thing-costs.ts';

export interface Shortlisted {
  number: number;
  /** False where no words of the two names can be run together. */
  mayJoin: boolean;
}

type Bound = (nameNumber: number, searched: number, listed: number) => number;

/** The most that a listed name can score, if the words of these masks, and no others, match at no cost. */
function boundFor(shelf: Shelf, name: SearchedName, extraEvidence: number): Bound {
  const person = name.reading === 'person';
  const [needed, initials] = [neededOf(name), countBits(initialsOf(name))];
  const weights = name.words.map(({ weight }) => weight);
  const absences = name.words.map(({ absence }) => absence);
  const granted = weights.reduce(
    (sum, weight, at) => (needed & (1 << at) ? sum : sum + weight),
    extraEvidence,
  );
  const mayBeFamilyName = countBits(needed) === 1 && (weights[31 - Math.clz32(needed)] ?? 0) >= STANDS_ALONE;
  return (number, searched, listed) => {
    let [evidence, cost] = [granted, 0];
    for (let rest = needed; rest !== 0; rest &= rest - 1) {
      const bit = rest & -rest;
      if (searched & bit) evidence += weights[31 - Math.clz32(bit)] ?? 0;
      else cost += absences[31 - Math.clz32(bit)] ?? 0;
    }
    const searchedOnly = countBits(needed & ~searched);
    const listedOnly = countBits((shelf.needed[number] ?? 0) & ~listed);
    if (!person)
      return scoreOf(
        evidence,
        cost + listedOnly * THING_ABSENCE + Math.min(searchedOnly, listedOnly) * THING_CONFLICT,
      );
    if (mayBeFamilyName && searchedOnly === 0) return 100;
    // An initial is not looked up, so each may stand for any word.
    const searchedByInitial = Math.min(searchedOnly, shelf.initials[number] ?? 0);
    const listedByInitial = Math.min(listedOnly, initials);
    const conflicts = Math.min(searchedOnly - searchedByInitial, listedOnly - listedByInitial);
    const byInitial = searchedByInitial + listedByInitial;
    return scoreOf(
      evidence + searchedByInitial * INITIAL_WEIGHT,
      conflicts * PERSON_CONFLICT +
        byInitial * INITIAL.cost +
        (searchedOnly + listedOnly - byInitial) * PERSON_ABSENCE,
    );
  };
}

/** The listed names that could reach `floor`, in order. `extraEvidence` is the most that the setting adds. */
export function shortlistOf(
  shelf: Shelf,
  name: SearchedName,
  floor: number,
  extraEvidence: number,
): Shortlisted[] {
  const bound = boundFor(shelf, name, extraEvidence);
  const shortlist: Shortlisted[] = [];
  eachWithPartners(shelf, name, (number, searched, listed, searchedInRuns, listedInRuns) => {
    // Most names fall at the first bound, which takes a shared key for a match and compares nothing.
    if (bound(number, searched | searchedInRuns, listed | listedInRuns) < floor) return;
    const words = shelf.names[number]?.words ?? [];
    let [searchedAlike, listedAlike] = [searchedInRuns, listedInRuns];
    for (let i = 0; i < name.words.length; i++) {
      const a = searched & (1 << i) ? name.words[i] : undefined;
      for (let j = 0; a && j < words.length; j++) {
        const b = listed & (1 << j) ? words[j] : undefined;
        if (!b || !compareWords(a.term, b.term)) continue;
        searchedAlike |= 1 << i;
        listedAlike |= 1 << j;
      }
    }
    if (searchedAlike !== 0 && bound(number, searchedAlike, listedAlike) >= floor)
      shortlist.push({ number, mayJoin: searchedInRuns !== 0 });
  });
  return shortlist.sort((a, b) => a.number - b.number);
}
