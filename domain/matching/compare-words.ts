import { consonantsOf, firstVowelOf } from './sound.ts';
import { soundDistance, TYPO, withinOneEdit } from './spelling-distance.ts';
import type { Spelling, Term } from './term.ts';

export type Relation =
  | 'same'
  | 'number'
  | 'spelling'
  | 'variant'
  | 'script'
  | 'similar'
  | 'typo'
  | 'nickname'
  | 'initial'
  | 'fragment'
  | 'joined';

export interface Likeness {
  relation: Relation;
  cost: number;
}

const SAME: Likeness = { relation: 'same', cost: 0 };
const NUMBER: Likeness = { relation: 'number', cost: 0.2 };
export const SPELLING: Likeness = { relation: 'spelling', cost: 0.5 };
const VARIANT: Likeness = { relation: 'variant', cost: 0.8 };
const SYLLABLE_VARIANT: Likeness = { relation: 'variant', cost: 1.2 };
const NICKNAME: Likeness = { relation: 'nickname', cost: 2.5 };
const MISTYPED: Likeness = { relation: 'typo', cost: TYPO };
export const JOINED = 0.4;
const OTHER_SCRIPT = 0.4;
const AFFIX = 0.6;
const OTHER_NAME = 1.8;

/** From this length on, a skeleton finds those that differ from it in one consonant. */
export const LONG_SKELETON = 6;
/** Up to this length a skeleton is shared by hundreds of words, so it counts alone only across scripts. */
export const SHORT_SKELETON = 3;

function share(a: readonly string[], b: readonly string[], shortest = 0): boolean {
  for (const each of a) if (each.length >= shortest && b.includes(each)) return true;
  return false;
}

const startAlike = (a: Spelling, b: Spelling): boolean => firstVowelOf(a.sound) === firstVowelOf(b.sound);
const isForeign = (a: Spelling, b: Spelling): boolean => a.vowels !== 'written' || b.vowels !== 'written';

/** The index finds a word by the same likenesses, so it loses nothing that would count. */
function comparable(a: Spelling, b: Spelling): boolean {
  const shortest = isForeign(a, b) ? 1 : startAlike(a, b) ? 2 : SHORT_SKELETON + 1;
  if (share(a.skeletons, b.skeletons, shortest) || withinOneEdit(a.sound, b.sound)) return true;
  if (a.skeletons[0] === b.skeletons[0] && consonantsOf(a.sound) === consonantsOf(b.sound)) return true;
  const first = a.skeletons[0] ?? '';
  const second = b.skeletons[0] ?? '';
  return Math.min(first.length, second.length) >= LONG_SKELETON && withinOneEdit(first, second);
}

function bySound(a: Spelling, b: Spelling, most: number): Likeness | undefined {
  if (a.vowels === b.vowels) {
    const cost = SPELLING.cost + soundDistance(a.sound, b.sound, 'written', most);
    return cost < Infinity ? { relation: 'similar', cost } : undefined;
  }
  const [foreign, latin] = a.vowels === 'written' ? [b, a] : [a, b];
  // An alef or an ain at the start carries any vowel.
  const carried =
    foreign.vowels === 'unwritten' && /^a[^aiv]/.test(foreign.sound) && /^[eiou]/.test(latin.sound);
  const sound = carried ? latin.sound.charAt(0) + foreign.sound.slice(1) : foreign.sound;
  const cost = OTHER_SCRIPT + soundDistance(sound, latin.sound, foreign.vowels, most);
  return cost < Infinity ? { relation: 'script', cost } : undefined;
}

const isAcronym = ({ text, vowels }: Spelling): boolean => vowels === 'written' && !/[aeiouy]/.test(text);

function bySpelling(a: Spelling, b: Spelling): Likeness | undefined {
  const shorter = Math.min(a.text.length, b.text.length);
  // An acronym is read letter by letter, so it has no other spelling.
  if (isAcronym(a) && isAcronym(b))
    return shorter > 2 && withinOneEdit(a.text, b.text) ? MISTYPED : undefined;
  if (a.sound === b.sound) return SPELLING;
  if (shorter < 2 || Math.max(a.text.length, b.text.length) < 3) return undefined;
  const most = shorter < 4 ? 1.8 : shorter < 6 ? 3.1 : shorter < 8 ? 4.3 : 5.5;
  const near = comparable(a, b)
    ? bySound(a, b, a.vowels === b.vowels ? most : Math.max(most, 2.2))
    : undefined;
  if (near && near.cost <= TYPO) return near;
  return a.vowels === b.vowels && shorter > 2 && withinOneEdit(a.text, b.text) ? MISTYPED : near;
}

/** Two common words are two words, however close: Mario is not Maria, nor Iran Iraq. */
function betweenKnownWords(a: Term, b: Term): Likeness | undefined {
  if (a.sound === b.sound) return SPELLING;
  if (a.text === `${b.text}s` || b.text === `${a.text}s`) return a.usage === 'name' ? MISTYPED : VARIANT;
  if (a.usage !== 'name' || b.usage !== 'name' || a.sound.length !== b.sound.length) return undefined;
  if (!withinOneEdit(a.sound, b.sound)) return undefined;
  return bySound(a, b, 1.3) && MISTYPED;
}

/** How one word may stand for another, and what that costs. */
export function compareWords(a: Term, b: Term): Likeness | undefined {
  if (a.text === b.text) return SAME;
  if (a.number !== undefined || b.number !== undefined) {
    if (a.number === b.number) return NUMBER;
    if (a.number !== undefined && b.number !== undefined) return undefined;
    // Only a number that is spelt out can be misspelt.
    if (a.sound === b.sound && !/\d/.test(a.text)) return SPELLING;
    if (!/^[a-z]{4}/.test(a.number === undefined ? b.text : a.text)) return undefined;
  }
  if (share(a.families, b.families)) {
    if (a.sound === b.sound) return SPELLING;
    if (a.vowels !== b.vowels) return { relation: 'script', cost: OTHER_SCRIPT };
    return a.usage === 'syllable' ? SYLLABLE_VARIANT : VARIANT;
  }
  if (share(a.shortFor, b.families) || share(b.shortFor, a.families)) return NICKNAME;
  if (a.known && b.known) return betweenKnownWords(a, b);
  const whole = bySpelling(a, b);
  // Two common names may have the same consonants, as Muhammad and Mahmud do.
  if (whole?.relation === 'script' && a.usage === 'name' && b.usage === 'name')
    return { relation: 'script', cost: whole.cost + OTHER_NAME };
  if (whole || (a.bare === undefined) === (b.bare === undefined)) return whole;
  const bare = bySpelling(a.bare ?? a, b.bare ?? b);
  return bare && bare.cost < 2 ? { relation: 'variant', cost: bare.cost + AFFIX } : undefined;
}

/** Compares where one side, or each, is several words run together. That allows for no typo. */
export function compareJoined(a: Spelling, b: Spelling): Likeness | undefined {
  if (a.text === b.text) return { relation: 'joined', cost: JOINED };
  if (/\d/.test(a.text + b.text)) return undefined;
  if (a.sound === b.sound) return { relation: 'joined', cost: JOINED + SPELLING.cost };
  const shortest = isForeign(a, b) ? SHORT_SKELETON : startAlike(a, b) ? SHORT_SKELETON + 1 : LONG_SKELETON;
  const near = share(a.skeletons, b.skeletons, shortest) ? bySound(a, b, 2.5) : undefined;
  return near && { relation: 'joined', cost: JOINED + near.cost };
}
