import type { Vowels } from './romanise.ts';
import { spellingOf, type Source, type Spelling, type Term } from './term.ts';

import { ARTICLE } from './words/name-parts.ts';

/** A name is read as a person's or as that of a thing: an organisation, a ship or an aircraft. */
export type Reading = 'person' | 'thing';

/** A `minor` word is a title, a particle or a connector. It, an honorific and a legal form may be left out. */
export type Role = 'word' | 'number' | 'initial' | 'honorific' | 'minor' | 'form';

export interface Word {
  term: Term;
  role: Role;
  /** The evidence that it gives when the other name has it. */
  weight: number;
  /** What it costs when the other name lacks it. */
  absence: number;
  /** Marked as a part of the family name, by a comma or by capitals. */
  family: boolean;
}

export interface Name {
  reading: Reading;
  /** A person's given names come first, where the name says which they are. */
  words: Word[];
  /** Its legal forms, each by its usual abbreviation. */
  forms: readonly string[];
  /** Filled in when first needed. */
  runs?: Run[];
  /** Of a listed name, the mask of the words for which the index has found no partner. They are not compared. */
  unpaired?: number;
}

/** A name as it was read from tokens. */
export interface ReadName extends Omit<Name, 'runs' | 'unpaired'> {
  /** For each word, the place of its first token. */
  places: number[];
}

/** Sets of words are bit masks. The words of a name past this many are not compared. */
export const MOST_WORDS = 30;

export function isOptional({ role }: Word): boolean {
  return role === 'minor' || role === 'form' || role === 'honorific';
}

export function maskOf(words: readonly Word[], holds: (word: Word) => boolean): number {
  return words.reduce((mask, word, at) => (holds(word) ? mask | (1 << at) : mask), 0);
}

/** The words that count against a match when the other name lacks them, but for initials. */
export function neededOf({ words }: Name): number {
  return maskOf(words, (word) => !isOptional(word) && word.role !== 'initial');
}

export function initialsOf({ words }: Name): number {
  return maskOf(words, ({ role }) => role === 'initial');
}

export function wordsAt({ words }: Name, mask: number): Word[] {
  return words.filter((_, at) => mask & (1 << at));
}

export function countBits(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** Neighbouring words that another name may write as one. */
export interface Run {
  mask: number;
  spelling: Spelling;
  /** The place and the length of its first word. */
  first: number;
  cut: number;
}

const LONGEST_RUN = 3;

/** Every two and three neighbours, the last word before the first, and the whole name. */
export function runsOf({ words, unpaired = 0 }: Name, spell: Source<Spelling> = spellingOf): Run[] {
  const runs: Run[] = [];
  const add = (places: number[], silent = -1): void => {
    let mask = 0;
    let text = '';
    let needed = false;
    let vowels: Vowels = 'written';
    for (const at of places) {
      const word = words[at];
      if (!word || unpaired & (1 << at)) return;
      mask |= 1 << at;
      if (at !== silent) text += word.term.text;
      needed ||= !isOptional(word);
      if (word.term.vowels !== 'written') vowels = word.term.vowels;
    }
    const [first = 0] = places;
    if (needed)
      runs.push({ mask, spelling: spell(text, vowels), first, cut: words[first]?.term.text.length ?? 0 });
  };
  const all = [...words.keys()];
  for (let length = 2; length <= LONGEST_RUN; length++)
    for (let start = 0; start + length <= words.length; start++) add(all.slice(start, start + length));
  // Nur al-Din is also Nureddin.
  for (let at = 1; at < words.length - 1; at++)
    if (ARTICLE.test(words[at]?.term.text ?? '')) add([at - 1, at, at + 1], at);
  if (words.length > LONGEST_RUN) add(all);
  const core = all.filter((at) => words[at]?.role !== 'form');
  if (core.length > LONGEST_RUN && core.length < all.length) add(core);
  if (words.length > 1 && words.length <= LONGEST_RUN) add([words.length - 1, ...all.slice(0, -1)]);
  return runs;
}
