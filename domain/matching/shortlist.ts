import { INITIAL, type SearchedName } from './align.ts';
import { CUT_COST } from './cut-name.ts';
import { countBits, initialsOf, maskOf, neededOf } from './name.ts';
import { INSIDE_COST, MOST_MISSING, TELLING_EVIDENCE } from './name-inside.ts';
import { visitPartners } from './partners.ts';
import { FULL_NAME, PERSON_ABSENCE, PERSON_CONFLICT, STANDS_ALONE } from './person-costs.ts';
import { INITIAL_WEIGHT } from './read-person.ts';
import { DISTINCTIVE_EVIDENCE, scoreOf } from './score-name.ts';
import type { Searched } from './searched.ts';
import { WITH_INITIALS, type Shelf } from './shelf.ts';
import { THING_ABSENCE, THING_CONFLICT } from './thing-costs.ts';

export interface Shortlisted {
  number: number;
  /** The most that the name can score against the whole searched name, and against a part of it. */
  whole: number;
  inside: number;
  mayBeDistinctive: boolean;
  /** False where no words of the two names can be run together. */
  mayJoin: boolean;
}

export type Floors = Pick<Shortlisted, 'whole' | 'inside'>;

type Bound = (searched: number, listedOnly: number, listedInitials: number, mayJoin?: boolean) => number;

/** The most that a listed name can score, if the searched words of a mask, and no others, match at no cost. */
function wholeBound(name: SearchedName, extraEvidence: number): Bound {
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

/** What is the most that can be said for a match in which the searched words of a mask have partners. */
function evidenceBound(
  name: Searched,
  extraEvidence: number,
): (searched: number) => { evidence: number; distinctive: boolean } {
  const needed = neededOf(name);
  const rare = maskOf(name.words, ({ term }) => !term.usage && !term.number);
  return (searched) => {
    const evidence = name.words.reduce(
      (sum, { weight }, at) => ((searched | ~needed) & (1 << at) ? sum + weight : sum),
      0,
    );
    return {
      evidence: evidence + extraEvidence,
      distinctive: (searched & rare) !== 0 || evidence >= DISTINCTIVE_EVIDENCE,
    };
  };
}

type Bounds = (...of: Parameters<Bound>) => Omit<Shortlisted, 'number' | 'mayJoin'>;

function boundsFor(name: Searched, extraEvidence: number): Bounds {
  const [whole, bestCase] = [wholeBound(name, extraEvidence), evidenceBound(name, extraEvidence)];
  const needed = neededOf(name);
  const absence = name.reading === 'person' ? PERSON_ABSENCE * FULL_NAME.discount : THING_ABSENCE;
  // The last word of a cut name may be a fragment, which is not looked up.
  const last = name.cut ? 1 << (name.cut.order.at(-1) ?? 0) : 0;
  const ifCut = bestCase(needed | last);
  return (searched, listedOnly, listedInitials, mayJoin = false) => {
    const { evidence, distinctive } = bestCase(searched);
    const oneWord = !mayJoin && countBits(searched) === 1;
    const telling =
      listedOnly === 0 && evidence + listedInitials * INITIAL_WEIGHT >= TELLING_EVIDENCE[name.reading];
    const mayBeInside =
      (distinctive || telling) && name.words.length > 1 && listedOnly <= (oneWord ? 0 : MOST_MISSING);
    const insideCost = INSIDE_COST + listedOnly * absence;
    const mayBeCut = last !== 0 && (needed & ~last & ~searched) === 0;
    return {
      whole: name.joint
        ? 0
        : Math.max(
            whole(searched, listedOnly, listedInitials, mayJoin),
            mayBeCut ? scoreOf(ifCut.evidence, CUT_COST) : 0,
          ),
      inside: mayBeInside ? scoreOf(evidence + listedInitials * INITIAL_WEIGHT, insideCost) : 0,
      mayBeDistinctive:
        distinctive ||
        (mayBeCut && ifCut.distinctive) ||
        evidence + listedInitials * INITIAL_WEIGHT >= DISTINCTIVE_EVIDENCE,
    };
  };
}

/** The listed names that could reach a floor, in order. `extraEvidence` is the most that the setting adds. */
export function shortlistOf(
  shelf: Shelf,
  name: Searched,
  floors: Floors,
  extraEvidence: number,
): Shortlisted[] {
  const bounds = boundsFor(name, extraEvidence);
  const reaches = ({ whole, inside }: Floors): boolean =>
    (whole > 0 && whole >= floors.whole) || (inside > 0 && inside >= floors.inside);
  const enough = name.words.map((_, at) => {
    let rests = 0;
    for (let rest = 0; rest < WITH_INITIALS && reaches(bounds(1 << at, rest, 0)); rest++) rests |= 1 << rest;
    const withInitials = rests !== 0 || reaches(bounds(1 << at, 0, name.words.length));
    return withInitials ? rests | (1 << WITH_INITIALS) : rests;
  });
  // A large list has thousands of names with partners for the same words, and so with the same bounds.
  const known = new Map<number, ReturnType<Bounds> | null>();
  const shortlist: Shortlisted[] = [];
  visitPartners(shelf, name, enough, (number, searched, listed, mayJoin) => {
    const [listedOnly, initials] = [
      countBits((shelf.needed[number] ?? 0) & ~listed),
      shelf.initials[number] ?? 0,
    ];
    const key = ((searched * 32 + listedOnly) * 32 + initials) * 2 + Number(mayJoin);
    let most = known.get(key);
    if (most === undefined) {
      most = bounds(searched, listedOnly, initials, mayJoin);
      known.set(key, (most = reaches(most) ? most : null));
    }
    if (most)
      shortlist.push({
        number,
        whole: most.whole,
        inside: most.inside,
        mayBeDistinctive: most.mayBeDistinctive,
        mayJoin,
      });
  });
  return shortlist.sort((a, b) => a.number - b.number);
}
