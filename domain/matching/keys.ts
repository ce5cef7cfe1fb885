import { LONG_SKELETON, SHORT_SKELETON } from './compare-words.ts';
import { consonantsOf, firstVowelOf } from './sound.ts';
import type { JoinedKeys, Spelling, Term } from './term.ts';

type Side = 'listed' | 'searched';

// Each kind of key starts its hash from another number.
const [LETTERS, FAMILY, NUMBER, CONSONANTS, SKELETON, JOINED, JOINED_TEXT, ID] = [
  0x1100, 0x2200, 0x3300, 0x4400, 0x5500, 0x6600, 0x7700, 0x8800,
];
const [SEARCHED_FOREIGN, LISTED_FOREIGN] = [0x10000, 0x20000];
const LONGEST_MISSPELT = 40;

function hash(kind: number, text: string, without = -1): number {
  let value = kind;
  for (let at = 0; at < text.length; at++)
    if (at !== without) value = Math.imul(value ^ text.charCodeAt(at), 0x01000193) + 0x9e37;
  value = Math.imul(value ^ (value >>> 15), 0x85ebca6b);
  return value ^ (value >>> 13);
}

export const keyOfId = (id: string): number => hash(ID, id);

/** Two texts within one edit of each other are the same once each has lost at most one letter. */
function addShortened(keys: number[], text: string): void {
  if (text.length < 3 || text.length > LONGEST_MISSPELT) return;
  for (let at = 0; at < text.length; at++) if (text[at] !== text[at - 1]) keys.push(hash(LETTERS, text, at));
}

/** Keys that bring two spellings together only if one of them is from a script without plain vowels. */
function addForeign(keys: number[], kind: number, skeleton: string, foreign: boolean, side: Side): void {
  if (foreign || side === 'listed') keys.push(hash(kind + SEARCHED_FOREIGN, skeleton));
  if (foreign || side === 'searched') keys.push(hash(kind + LISTED_FOREIGN, skeleton));
}

/** Spellings that `compareJoined` accepts share one of these. */
export function joinedKeys({ sound, text, skeletons, vowels }: Spelling, side: Side): JoinedKeys {
  const keys: JoinedKeys = { letters: [hash(JOINED_TEXT, text)], close: [], loose: [] };
  // The same sound has the same first skeleton, so a long one stands for it.
  if ((skeletons[0]?.length ?? 0) < LONG_SKELETON) keys.close.push(hash(JOINED, sound));
  for (const skeleton of skeletons) {
    if (skeleton.length >= LONG_SKELETON) keys.close.push(hash(JOINED, skeleton));
    else if (skeleton.length >= SHORT_SKELETON) {
      // Across scripts there is nothing closer to go by.
      addForeign(keys.close, JOINED, skeleton, vowels !== 'written', side);
      if (skeleton.length > SHORT_SKELETON) keys.loose.push(hash(JOINED, skeleton + firstVowelOf(sound)));
    }
  }
  return keys;
}

export const allOf = ({ letters, close, loose }: JoinedKeys): number[] => letters.concat(close, loose);

export function joinedKeysToFind(spelling: Spelling): JoinedKeys {
  return (spelling.joinedKeys ??= joinedKeys(spelling, 'searched'));
}

export function wordKeysToFind(term: Term): number[] {
  return (term.wordKeys ??= wordKeys(term, 'searched'));
}

/** Words that `compareWords` accepts share one of these. */
export function wordKeys(term: Term, side: Side): number[] {
  if (/^\d+$/.test(term.text)) return [hash(NUMBER, term.number ?? '')];
  const keys = [...term.families, ...term.shortFor].map((family) => hash(FAMILY, family));
  if (term.number !== undefined) keys.push(hash(NUMBER, term.number));
  for (const { text, sound, skeletons, vowels } of term.bare ? [term, term.bare] : [term]) {
    for (const letters of text === sound ? [text] : [text, sound]) {
      keys.push(hash(LETTERS, letters));
      addShortened(keys, letters);
    }
    keys.push(hash(CONSONANTS, consonantsOf(sound)));
    for (const skeleton of skeletons) {
      if (skeleton.length > SHORT_SKELETON) keys.push(hash(LETTERS, skeleton));
      else addForeign(keys, SKELETON, skeleton, vowels !== 'written', side);
      if (skeleton.length > 1 && skeleton.length <= SHORT_SKELETON)
        keys.push(hash(SKELETON, skeleton + firstVowelOf(sound)));
    }
    if (skeletons[0] && skeletons[0].length >= LONG_SKELETON) addShortened(keys, skeletons[0]);
  }
  return keys;
}
