import { INITIAL, type SearchedName } from './align.ts';
import { countBits, initialsOf, maskOf, neededOf } from './name.ts';
import { partnersOf } from './partners.ts';
import { FULL_NAME, PERSON_ABSENCE, PERSON_CONFLICT, STANDS_ALONE } from './person-costs.ts';
import { INITIAL_WEIGHT } from './read-person.ts';
import { scoreOf } from './score-name.ts';
import { WITH_INITIALS, type Shelf } from './shelf.ts';
import { THING_ABSENCE, THING_CONFLICT } from './thing-costs.ts';

export interface Shortlisted {
  number: number;
  /** The most that the name can score. */
  most: number;
  /** False where no words of the two names can be run together. */
  mayJoin: boolean;
}

type Bound = (searched: number, listedOnly: number, listedInitials: number, mayJoin?: boolean) => number;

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
  const common = maskOf(name.words, ({ term }) => term.usage !== undefined);
  const plain = countBits(needed) === name.words.length;
  return (searched, listedOnly, listedInitials, mayJoin = false) => {
    let evidence = granted;
    let cost = 0;
    for (let rest = needed; rest !== 0; rest &= rest - 1) {
      const bit = rest & -rest;
      if (searched & bit) evidence += weights[31 - Math.clz32(bit)] ?? 0;
      else cost += absences[31 - Math.clz32(bit)] ?? 0;
    }
    const searchedOnly = countBits(needed & ~searched);

    // One shared word is no match if it is a common one, or one of a person's several.
    const oneWord = !mayJoin && countBits(searched & needed) === 1;
    if (oneWord && !person && searched & needed & common && searchedOnly + listedOnly > 0) return 0;
    if (oneWord && person && plain && listedInitials === 0 && searchedOnly > 0) return 0;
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
    let rests = 0;
    for (let rest = 0; rest < WITH_INITIALS && bound(1 << at, rest, 0) >= floor; rest++) rests |= 1 << rest;
    const withInitials = rests !== 0 || bound(1 << at, 0, name.words.length) >= floor;
    return withInitials ? rests | (1 << WITH_INITIALS) : rests;
  });
  const shortlist: Shortlisted[] = [];
  for (const [number, { searched, listed, mayJoin }] of partnersOf(shelf, name, enough)) {
    const most = bound(
      searched,
      countBits((shelf.needed[number] ?? 0) & ~listed),
      shelf.initials[number] ?? 0,
      mayJoin,
    );
    if (most >= floor) shortlist.push({ number, most, mayJoin });
  }
  return shortlist.sort((a, b) => a.number - b.number);
}
