import { inLatin, senseOf, senseOfDerived, senseOfSound, type Usage } from './lexicon.ts';
import type { Vowels } from './romanise.ts';
import { skeletonsOf, soundOf } from './sound.ts';
import { numberOf } from './words/numbers.ts';

/** Keys that find the same letters, close spellings, and the many that share only a few consonants. */
export type JoinedKeys = Record<'letters' | 'close' | 'loose', number[]>;

/** The letters of a word, or of several words run together, in the forms by which they are compared. */
export interface Spelling {
  text: string;
  vowels: Vowels;
  sound: string;
  skeletons: string[];
  /** Filled in by the first search that looks it up. */
  joinedKeys: JoinedKeys | undefined;
}

/** A word, whatever name it stands in. */
export interface Term extends Spelling {
  /** Undefined for a rare word. */
  usage: Usage | undefined;
  /** Spelt just as a common word is, and so not a misspelling of another. */
  known: boolean;
  weight: number;
  families: readonly string[];
  shortFor: readonly string[];
  number: string | undefined;
  /** Without an Arabic article, the t of Harakat, or the s of a plural or a Latvian name. */
  bare: Spelling | undefined;
  /** Filled in by the first search that looks it up. */
  wordKeys: number[] | undefined;
}

export type Source<T> = (text: string, vowels: Vowels) => T;
export type TermSource = Source<Term>;

const WEIGHT_OF_A_LETTER = 2.25;
const HEAVIEST = 18;
const NUMBER_WEIGHT = 7;
const AFFIX = /^[ae]l(?=[a-z]{4})|(?<=[a-z]{3}[^aeious])s$|(?<=[a-z]{3}a)t$/;
const MOST_REMEMBERED = 200_000;
const NONE: readonly string[] = [];

export function spellingOf(text: string, vowels: Vowels): Spelling {
  const sound = soundOf(text, vowels);
  return { text, vowels, sound, skeletons: skeletonsOf(sound, vowels), joinedKeys: undefined };
}

/** An index has stored the `sound`, which is the slowest part to work out. */
export function termOf(text: string, vowels: Vowels, sound = soundOf(text, vowels)): Term {
  const skeletons = skeletonsOf(sound, vowels);
  const written = vowels !== 'unwritten';
  const exact = senseOf(written ? text : (inLatin(text) ?? ''));
  const known = written && exact !== undefined;
  const sense = exact ?? (written ? (senseOfSound(sound) ?? senseOfDerived(text, sound)) : undefined);
  const number = written || /^\d/.test(text) ? numberOf(text) : undefined;
  // Short words are shared by chance far more often than long ones.
  const letters = written ? text.length : text.length * 0.9;
  const weight = number ? NUMBER_WEIGHT : (sense?.weight ?? Math.min(HEAVIEST, letters * WEIGHT_OF_A_LETTER));
  return {
    text,
    vowels,
    sound,
    skeletons,
    joinedKeys: undefined,
    usage: sense?.usage,
    known,
    weight,
    families: sense?.families ?? NONE,
    shortFor: sense?.shortFor ?? NONE,
    number,
    bare: !known && AFFIX.test(text) ? spellingOf(text.replace(AFFIX, ''), vowels) : undefined,
    wordKeys: undefined,
  };
}

/** Works out what `make` gives for a word once, as long as the word keeps coming. */
export function remembering<T>(make: Source<T>): Source<T> {
  const known = new Map<string, T>();
  return (text, vowels) => {
    const key = vowels === 'written' ? text : `${text} ${vowels}`;
    let value = known.get(key);
    if (value) return value;
    if (known.size >= MOST_REMEMBERED) known.clear();
    known.set(key, (value = make(text, vowels)));
    return value;
  };
}

const commonTerms = new Map<string, Term>();

function sharedTermOf(text: string, vowels: Vowels): Term {
  const term = (vowels === 'written' && commonTerms.get(text)) || termOf(text, vowels);
  if (term.known && vowels === 'written') commonTerms.set(text, term);
  return term;
}

/** Gives the terms of one search or one index. Those of common words are shared by all. */
export const termSource = (): TermSource => remembering(sharedTermOf);
