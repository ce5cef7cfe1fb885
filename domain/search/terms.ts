import { own, unique } from '../collections.ts';
import type { Entity } from '../entities/entity.ts';
import { nameDatakeys, nameOf } from '../entities/name.ts';
import { isCollection, type Properties, type Value } from '../entities/properties.ts';
import { ratingOf } from '../risk/risk.ts';
import { choicesOf } from '../scalars.ts';
import { bareIdentifier, consonantsOf, distinctive, fold, wordsOf } from './words.ts';

// A term is one thing that an entity can be looked up by. Terms are stored: a change to how they, or the
// words that they are made of, are spelled needs a migration that empties entity_search.

/** Terms are made from a word's first letters. What follows them is compared once the name has been found. */
const STEM = 7;

export function prefixTerm(word: string): string {
  return `prefix ${word.slice(0, STEM)}`;
}

/** Two words that are one typo apart are equal once each has lost at most one letter, so they share a term. */
export function typoTerms(word: string): string[] {
  const stem = word.slice(0, STEM);
  const shortened = Array.from(stem, (_letter, at) => stem.slice(0, at) + stem.slice(at + 1));
  const consonants = consonantsOf(word);
  return [
    ...[stem, ...shortened].filter((each) => each.length >= 3).map((each) => `typo ${each}`),
    ...(consonants === undefined ? [] : [`consonants ${consonants}`]),
  ];
}

/** Of the terms of a word, the one that depends most on all of it. */
export function wholeWordTerm(word: string): string {
  return typoTerms(word).find((term) => term.startsWith('consonants')) ?? prefixTerm(word);
}

function nameTerms(words: readonly string[]): string[] {
  return [
    ...words.flatMap((word) =>
      Array.from(word.slice(0, STEM), (_letter, at) => prefixTerm(word.slice(0, at + 1))),
    ),
    ...words.slice(1).map((word, at) => prefixTerm(`${words[at] ?? ''}${word}`)),
    ...distinctive(words).flatMap(typoTerms),
  ];
}

/** A term for each choice of each text in the value, under the path of datakeys that leads to it. */
export function valueTerms(path: readonly string[], value: Value): string[] {
  if (typeof value === 'string') {
    const choices = choicesOf(value).map(fold);
    return choices
      .filter((choice) => choice !== '')
      .map((choice) => `value ${JSON.stringify(path)} ${choice}`);
  }
  const parts: Properties[] = isCollection(value) ? Object.values(value.rows) : [value.properties];
  return parts.flatMap((part) =>
    Object.entries(part).flatMap(([datakey, inner]) => valueTerms([...path, datakey], inner)),
  );
}

/** Every value that could be an identifier has one, so that a tenant can name more without indexing anew. */
export function identifierTerm(datakey: string, value: Value | undefined): string | undefined {
  const bare = typeof value === 'string' ? bareIdentifier(value) : undefined;
  return bare && `identifier ${JSON.stringify(datakey)} ${bare}`;
}

/** What a record has beside its properties. */
export type Traits = Partial<Record<'type' | 'riskCategory' | 'alternateId', string | null>>;

export function traitTerms({ type, riskCategory, alternateId }: Traits): string[] {
  return Object.entries({ type, riskCategory, alternateId }).flatMap(([trait, value]) =>
    value ? [`${trait} ${fold(value)}`] : [],
  );
}

/** With a space on both sides of each word, a word or its beginning can be found as plain text. */
export function spaced(words: readonly string[]): string {
  return ` ${words.join(' ')} `;
}

export function unspaced(name: string): string[] {
  return name.split(' ').filter((word) => word !== '');
}

export type Searchable = Pick<Entity, 'id' | 'type' | 'alternateId' | 'createdAt' | 'properties' | 'risk'>;

export interface SearchEntry {
  name: string;
  nameDatakeys: string[];
  nameParts: Record<string, string>;
  terms: string[];
}

export function searchEntryOf(entity: Searchable): SearchEntry {
  const { properties } = entity;
  const parts = nameDatakeys.flatMap((datakey) => {
    const value = own(properties, datakey);
    return typeof value === 'string' ? [{ datakey, words: wordsOf(value) }] : [];
  });
  const words = wordsOf(nameOf(properties));
  const whole = parts.filter(({ datakey }) => datakey === nameDatakeys[0]);
  return {
    name: spaced(words),
    nameDatakeys: (whole.length > 0 ? whole : parts).map(({ datakey }) => datakey),
    nameParts: Object.fromEntries(parts.map((part) => [part.datakey, spaced(part.words)])),
    terms: unique([
      ...[words, ...parts.map((part) => part.words)].flatMap(nameTerms),
      ...traitTerms({ ...entity, riskCategory: ratingOf(entity.risk)?.category }),
      ...Object.entries(properties).flatMap(([datakey, value]) =>
        valueTerms([datakey], value).concat(identifierTerm(datakey, value) ?? []),
      ),
    ]),
  };
}
