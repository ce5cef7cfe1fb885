import { INITIAL, type SearchedName } from './align.ts';
import { compareWords } from './compare-words.ts';
import { countBits, initialsOf, neededOf } from './name.ts';
import { partnersOf } from './partners.ts';
import { FULL_NAME, PERSON_ABSENCE, PERSON_CONFLICT, STANDS_ALONE } from './person-costs.ts';
import { INITIAL_WEIGHT } from './read-person.ts';
import { scoreOf } from './score-name.ts';
import { WITH_INITIALS, type Shelf } from './shelf.ts';
import { THING_ABSENCE, THING_CONFLICT } from './thing-costs.ts';

export interface Shortlisted {
  number: number;
  /** False where no words of the two names can be run together. */
  mayJoin: boolean;
}

type Bound = (searched: number, listedOnly: number, listedInitials: number) => number;

/** The most that a listed name can score, if the searched words of a mask, and no others, match at no cost. */
function boundFor(name: SearchedName, extraEvidence: number): Bound {
  const person = name.reading === 'person';
  const [needed, initials] = [neededOf(name), countBits(initialsOf(name))];
  const weights = name.words.map(({ weight }) => weight);
  const absences = name.words.map(({ absence }) => absence);
  const granted = weights.reduce(
    (sum, weight, at) => (needed & (1 << at) ? sum : sum + weight),
    extraEvidence,
  );
  const mayBeFamilyName = countBits(needed) === 1 && (weights[31 - Math.clz32(needed)] ?? 0) >= STANDS_ALONE;
  return (searched, listedOnly, listedInitials) => {
    let evidence = granted;
    let cost = 0;
    for (let rest = needed; rest !== 0; rest &= rest - 1) {
      const bit = rest & -rest;
      if (searched & bit) evidence += weights[31 - Math.clz32(bit)] ?? 0;
      else cost += absences[31 - Math.clz32(bit)] ?? 0;
    }
    const searchedOnly = countBits(needed & ~searched);

    if (!person)
      return scoreOf(
        evidence,
        cost + listedOnly * THING_ABSENCE + Math.min(searchedOnly, listedOnly) * THING_CONFLICT,
      );
    if (mayBeFamilyName && searchedOnly === 0) return 100;
    // An initial is not looked up, so each may stand for any word.
    const searchedByInitial = Math.min(searchedOnly, listedInitials);
    const listedByInitial = Math.min(listedOnly, initials);
    const conflicts = Math.min(searchedOnly - searchedByInitial, listedOnly - listedByInitial);
    const discount = evidence >= FULL_NAME.evidence ? FULL_NAME.discount : 1;
    const byInitial = searchedByInitial + listedByInitial;
    return scoreOf(
      evidence + searchedByInitial * INITIAL_WEIGHT,
      conflicts * PERSON_CONFLICT +
        byInitial * INITIAL.cost +
        (searchedOnly + listedOnly - byInitial) * PERSON_ABSENCE * discount,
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
  const bound = boundFor(name, extraEvidence);
  const enough = name.words.map((_, at) => {
    let rests = bound(1 << at, 0, name.words.length) >= floor ? 1 << WITH_INITIALS : 0;
    for (let rest = 0; rest < WITH_INITIALS && bound(1 << at, rest, 0) >= floor; rest++) rests |= 1 << rest;
    return rests === 0 ? 0 : rests | (1 << WITH_INITIALS);
  });
  const reaches = (number: number, searched: number, listed: number): boolean =>
    bound(searched, countBits((shelf.needed[number] ?? 0) & ~listed), shelf.initials[number] ?? 0) >= floor;
  const shortlist: Shortlisted[] = [];
  for (const { number, searched, listed, searchedInRuns, listedInRuns } of partnersOf(shelf, name, enough)) {
    // Most names fall at the first bound, which takes a shared key for a match and compares nothing.
    if (!reaches(number, searched | searchedInRuns, listed | listedInRuns)) continue;
    const words = shelf.names[number]?.words ?? [];
    let searchedAlike = searchedInRuns;
    let listedAlike = listedInRuns;
    for (let i = 0; i < name.words.length; i++) {
      const a = searched & (1 << i) ? name.words[i] : undefined;
      for (let j = 0; a && j < words.length; j++) {
        const b = listed & (1 << j) ? words[j] : undefined;
        if (!b || !compareWords(a.term, b.term)) continue;
        searchedAlike |= 1 << i;
        listedAlike |= 1 << j;
      }
    }
    if (searchedAlike !== 0 && reaches(number, searchedAlike, listedAlike))
      shortlist.push({ number, mayJoin: searchedInRuns !== 0 });
  }
  return shortlist.sort((a, b) => a.number - b.number);
}
