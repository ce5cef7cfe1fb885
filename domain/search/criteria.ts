import { own } from '../collections.ts';
import { nameDatakeys } from '../entities/name.ts';
import type { Properties } from '../entities/properties.ts';
import { limits } from '../limits.ts';
import { invalid } from '../refusal.ts';
import { prefixTerm, traitTerms, typoTerms, valueTerms, wholeWordTerm, type Traits } from './terms.ts';
import { distinctive, wordsOf } from './words.ts';

/** What an entity must have to be found. */
export interface Criteria {
  /** One term of each of these lists. */
  terms: string[][];
  /** For each, a word in that datakey that begins so. */
  beginnings: { datakey: string; word: string }[];
}

export function criteriaOf(traits: Traits, properties: Properties = {}): Criteria {
  const beginnings = nameDatakeys.flatMap((datakey) => {
    const value = own(properties, datakey);
    return typeof value === 'string' ? wordsOf(value).map((word) => ({ datakey, word })) : [];
  });
  const values = Object.entries(properties).flatMap(([datakey, value]) => {
    if (beginnings.some((each) => each.datakey === datakey)) return [];
    // Fen-X has no member of its own for the risk category, so its clients can send it only as a property.
    const risk =
      datakey === 'riskCategory' && typeof value === 'string' ? traitTerms({ riskCategory: value }) : [];
    return valueTerms([datakey], value).map((term) => [term, ...risk]);
  });
  if (values.length > limits.list)
    throw invalid('properties', 'INVALID_VALUE', `has more values than the limit of ${limits.list}.`);
  const others = [...traitTerms(traits), ...beginnings.map(({ word }) => prefixTerm(word))];
  return { terms: [...values, ...others.map((term) => [term])], beginnings };
}

const MAX_WORDS_LOOKED_UP = 6;

/** How to find the names that may be like this one. */
export interface NameLookup {
  /** For each word, the terms of which a word like it has one. */
  words: string[][];
  /** Finds "BlackRock" for "Black Rock". */
  joined: string[];
}

export function nameLookupOf(name: readonly string[]): NameLookup {
  const words = distinctive(name).slice(0, MAX_WORDS_LOOKED_UP);
  return {
    words: words.map((word) => [prefixTerm(word), ...typoTerms(word)]),
    joined: words.length === 2 ? [wholeWordTerm(words.join(''))] : [],
  };
}
