import { distance } from 'fastest-levenshtein';
import { consonantsOf, distinctive } from './words.ts';

function isSwap(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}

/** Two letters in each other's place are one typo. */
function typosBetween(a: string, b: string): number {
  const edits = distance(a, b);
  return edits === 2 && isSwap(a, b) ? 1 : edits;
}

function soundAlike(a: string, b: string, typos: number): boolean {
  const consonants = consonantsOf(a);
  if (consonants === undefined || consonants !== consonantsOf(b)) return false;
  return [a, b].some((word) => !/[aeiou]/.test(word)) || (a[0] === b[0] && typos <= 3);
}

/** From 0 to 1. With `unfinished`, the typed word may be only the beginning of the stored one. */
function wordLikeness(typed: string, stored: string, unfinished: boolean): number {
  if (typed === stored) return 1;
  if (unfinished && stored.startsWith(typed)) return 0.8 + (0.15 * typed.length) / stored.length;
  // "Fund 2021" is not a typo for "Fund 2022".
  if (/^\d+$/.test(typed) || /^\d+$/.test(stored)) return 0;
  if (Math.min(typed.length, stored.length) === 1) return typed[0] === stored[0] ? 0.6 : 0;
  const length = Math.max(typed.length, stored.length);
  const typos = typosBetween(typed, stored);
  if (typos <= Math.min(2, Math.floor(length / 4))) return 0.95 - typos / length;
  if (soundAlike(typed, stored, typos)) return 0.65;
  return unfinished && typed.length >= 4 && typosBetween(typed, stored.slice(0, typed.length)) === 1
    ? 0.6
    : 0;
}

/** "black rock" becomes "blackrock" where the other name has it as one word. */
function joinedAs(words: readonly string[], other: readonly string[]): string[] {
  const joined: string[] = [];
  for (const word of words) {
    const pair = `${joined.at(-1) ?? ' '}${word}`;
    if (other.includes(pair)) joined[joined.length - 1] = pair;
    else joined.push(word);
  }
  return joined;
}

export interface Likeness {
  /** From 0 to 1. */
  score: number;
  /** How many words found a partner, and how many of each name did not. */
  paired: number;
  typedLeft: number;
  storedLeft: number;
}

/** Pairs the words of two names, the most alike first, in any order and without legal forms. */
export function compareNames(
  typedName: readonly string[],
  storedName: readonly string[],
  unfinished: boolean,
): Likeness {
  const typed = distinctive(joinedAs(typedName, storedName));
  const stored = distinctive(joinedAs(storedName, typedName));
  const pairs = typed
    .flatMap((a, i) => stored.map((b, j) => ({ i, j, likeness: wordLikeness(a, b, unfinished) })))
    .filter(({ likeness }) => likeness > 0)
    .sort((a, b) => b.likeness - a.likeness);
  const [typedTaken, storedTaken] = [new Set<number>(), new Set<number>()];
  let sum = 0;
  for (const { i, j, likeness } of pairs) {
    if (typedTaken.has(i) || storedTaken.has(j)) continue;
    typedTaken.add(i);
    storedTaken.add(j);
    sum += likeness;
  }
  const paired = typedTaken.size;
  return {
    score: paired === 0 ? 0 : (2 * sum) / (typed.length + stored.length),
    paired,
    typedLeft: typed.length - paired,
    storedLeft: stored.length - paired,
  };
}

/** Every typed word is there, or what was typed is the whole stored name and more. */
export function answersSearch({ paired, typedLeft, storedLeft }: Likeness): boolean {
  return typedLeft === 0 || (storedLeft === 0 && paired >= 2);
}

/** The same words, or one name is the other and more, as with a middle name. */
export function isSimilar({ paired, typedLeft, storedLeft }: Likeness): boolean {
  return paired >= 2 ? typedLeft === 0 || storedLeft === 0 : paired === 1 && typedLeft + storedLeft === 0;
}
