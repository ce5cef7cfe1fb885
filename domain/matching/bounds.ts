// The most that a listed name can score, from which words have partners. Each bound follows a rule of scoring,
// and a property test holds the two together.
import { INITIAL } from './align.ts';
import { CUT_COST } from './cut-name.ts';
import { INSIDE_COST, MOST_MISSING, TELLING_EVIDENCE } from './name-inside.ts';
import { countBits, initialsOf, maskOf, neededOf, wordsAt } from './name.ts';
import {
  FAMILY_NAME_ALONE,
  FULL_NAME,
  missingWordCosts,
  PERSON_ABSENCE,
  PERSON_CONFLICT,
  STANDS_ALONE,
} from './person-costs.ts';
import { INITIAL_WEIGHT } from './read-person.ts';
import { DISTINCTIVE_EVIDENCE, scoreOf, weightOf } from './score-name.ts';
import type { Searched } from './searched.ts';
import { THING_ABSENCE, THING_CONFLICT } from './thing-costs.ts';

/** What the index knows of a listed name beside the searched one. */
export interface Overlap {
  /** The mask of the searched words that have a partner. */
  searched: number;
  /** How many words that the listed name needs have none. */
  listedOnly: number;
  listedInitials: number;
  /** Only one word of the listed name has a partner. */
  oneListed: boolean;
  /** Some words have a partner only when run together. */
  mayJoin: boolean;
}

export interface Bounds {
  /** Against the whole searched name, and against a part of it. 0 where it cannot match. */
  whole: number;
  inside: number;
  mayBeDistinctive: boolean;
}

/** Masks of a searched name's words. */
interface Profile {
  name: Searched;
  needed: number;
  rare: number;
  /** Words that may be left out, and yet count as shared when they have a partner. */
  honorifics: number;
  shortForms: number;
  initials: number;
}

function thingBound({ name, needed, rare }: Profile, overlap: Overlap, evidence: number): number {
  const { searched, listedOnly, mayJoin } = overlap;
  const unpaired = wordsAt(name, needed & ~searched);
  const oneCommonWord = !mayJoin && countBits(searched & needed) === 1 && !(searched & needed & rare);
  if (oneCommonWord && unpaired.length + listedOnly > 0) return 0;
  const absence = unpaired.reduce((sum, word) => sum + word.absence, listedOnly * THING_ABSENCE);
  return scoreOf(evidence, absence + Math.min(unpaired.length, listedOnly) * THING_CONFLICT);
}

function personBound(profile: Profile, overlap: Overlap, evidence: number): number {
  const { name, needed, rare, honorifics, shortForms, initials } = profile;
  const { searched, listedOnly, listedInitials, mayJoin } = overlap;
  const searchedOnly = countBits(needed & ~searched);
  // An initial is not looked up, so each may stand for any word.
  const searchedByInitial = Math.min(searchedOnly, listedInitials);
  const listedByInitial = Math.min(listedOnly, countBits(initials));
  const byInitial = searchedByInitial + listedByInitial;
  const oneWord = !mayJoin && !honorifics && countBits(searched & (needed | shortForms)) === 1;
  const asFamilyName =
    searchedOnly === 0 && countBits(needed) === 1 && weightOf(wordsAt(name, needed)) >= STANDS_ALONE
      ? scoreOf(1, FAMILY_NAME_ALONE)
      : 0;
  const leftOver = searchedOnly + listedOnly - byInitial;
  if (oneWord && leftOver > 0 && (initials + searchedByInitial === 0 || !(searched & rare)))
    return asFamilyName;

  const discount = evidence >= FULL_NAME.evidence ? FULL_NAME.discount : 1;
  const ofSearched =
    searchedByInitial > 0 || honorifics
      ? (searchedOnly - searchedByInitial) * PERSON_ABSENCE
      : missingWordCosts(name, wordsAt(name, needed & ~searched), false).reduce(
          (sum, { cost }) => sum + cost,
          0,
        );
  const conflicts = Math.min(searchedOnly - searchedByInitial, listedOnly - listedByInitial);
  const absence = (ofSearched + (listedOnly - listedByInitial) * PERSON_ABSENCE) * discount;
  return Math.max(
    asFamilyName,
    scoreOf(evidence, conflicts * PERSON_CONFLICT + byInitial * INITIAL.cost + absence),
  );
}

function insideBound(
  { name, needed, initials }: Profile,
  overlap: Overlap,
  evidence: number,
  distinctive: boolean,
): number {
  const { searched, oneListed } = overlap;
  const listedOnly = Math.max(0, overlap.listedOnly - countBits(initials));
  const oneWord = oneListed || (countBits(searched) === 1 && (searched & needed) !== 0);
  if (name.words.length < 2 || listedOnly > (oneWord || !distinctive ? 0 : MOST_MISSING)) return 0;
  if (!distinctive && evidence < TELLING_EVIDENCE[name.reading]) return 0;
  const absence = name.reading === 'person' ? PERSON_ABSENCE * FULL_NAME.discount : THING_ABSENCE;
  return scoreOf(evidence, INSIDE_COST + listedOnly * absence);
}

/** `extraEvidence` is the most that the setting adds. */
export function boundsFor(name: Searched, extraEvidence: number): (overlap: Overlap) => Bounds {
  const { words, cut } = name;
  const needed = neededOf(name);
  const rare = maskOf(words, ({ term }) => !term.usage && !term.number);
  const profile: Profile = {
    name,
    needed,
    rare,
    honorifics: maskOf(words, ({ role }) => role === 'honorific'),
    shortForms: maskOf(words, ({ term }) => term.shortFor.length > 0),
    initials: initialsOf(name),
  };
  // The last word of a cut name may be a fragment, which is not looked up.
  const last = cut ? 1 << (cut.order.at(-1) ?? 0) : 0;
  const whole = name.reading === 'person' ? personBound : thingBound;
  return (overlap) => {
    const { searched, listedInitials } = overlap;
    const byInitials = Math.min(listedInitials, countBits(needed & ~searched)) * INITIAL_WEIGHT;
    const evidence = weightOf(wordsAt(name, searched | ~needed)) + byInitials + extraEvidence;
    const distinctive = (searched & rare) !== 0 || evidence >= DISTINCTIVE_EVIDENCE;
    const mayBeCut = last !== 0 && (needed & ~last & ~searched) === 0;
    const ifCut = mayBeCut ? scoreOf(weightOf(words), CUT_COST) : 0;
    return {
      whole: name.joint ? 0 : Math.max(whole(profile, overlap, evidence), ifCut),
      inside: insideBound(profile, overlap, evidence, distinctive),
      mayBeDistinctive: distinctive || mayBeCut,
    };
  };
}
