import { JOINED_SKELETON, LONG_SKELETON } from './compare-words.ts';
import type { Spelling, Term } from './term.ts';

const [LETTERS, FAMILY, NUMBER, JOINED] = [0x1100, 0x2200, 0x3300, 0x4400];
const [SEARCHED_UNWRITTEN, LISTED_UNWRITTEN] = [0x5500, 0x6600];
const LONGEST_MISSPELT = 40;

function hash(kind: number, text: string, without = -1): number {
  let value = kind;
  for (let at = 0; at < text.length; at++)
    if (at !== without) value = Math.imul(value ^ text.charCodeAt(at), 0x01000193) + 0x9e37;
  return (value ^ (value >>> 15)) & 0x3fffffff;
}

/** Two texts within one edit of each other are the same once each has lost at most one letter. */
function addShortened(keys: number[], text: string): void {
  if (text.length < 3 || text.length > LONGEST_MISSPELT) return;
  for (let at = 0; at < text.length; at++) if (text[at] !== text[at - 1]) keys.push(hash(LETTERS, text, at));
}

/** Spellings that `compareJoined` accepts share one of these. */
export function joinedKeys(
  { sound, text, skeletons, vowels }: Spelling,
  side: 'listed' | 'searched',
): number[] {
  const keys = [hash(JOINED, sound)];
  if (text !== sound) keys.push(hash(JOINED, text));
  for (const skeleton of skeletons) {
    if (skeleton.length >= JOINED_SKELETON) keys.push(hash(JOINED, skeleton));
    if (skeleton.length !== JOINED_SKELETON - 1) continue;
    // These two keys bring together only spellings of which one has no vowels.
    if (vowels === 'unwritten' || side === 'listed') keys.push(hash(SEARCHED_UNWRITTEN, skeleton));
    if (vowels === 'unwritten' || side === 'searched') keys.push(hash(LISTED_UNWRITTEN, skeleton));
  }
  return keys;
}

/** Words that `compareWords` accepts share one of these. */
export function wordKeys(term: Term): number[] {
  if (/^\d+$/.test(term.text)) return [hash(NUMBER, term.number ?? '')];
  const keys = [...term.families, ...term.shortFor].map((family) => hash(FAMILY, family));
  if (term.number !== undefined) keys.push(hash(NUMBER, term.number));
  for (const { text, sound, skeletons } of term.bare ? [term, term.bare] : [term]) {
    for (const letters of text === sound ? [text] : [text, sound]) {
      keys.push(hash(LETTERS, letters));
      addShortened(keys, letters);
    }
    for (const skeleton of skeletons) if (skeleton) keys.push(hash(LETTERS, skeleton));
    if (skeletons[0] && skeletons[0].length >= LONG_SKELETON) addShortened(keys, skeletons[0]);
  }
  return keys;
}
