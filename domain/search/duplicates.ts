import { own, unique } from '../collections.ts';
import { lookupNamed, type Catalog } from '../configuration/catalog.ts';
import type { Properties } from '../entities/properties.ts';
import { isSimilar, type Likeness } from './likeness.ts';
import { identifierTerm, valueTerms } from './terms.ts';

const dateDatakeys = ['dateOfBirth', 'dateOfIncorporation'];

/** The values of the lookup with this name are identifiers too. */
const IDENTIFIERS_LOOKUP = 'Identifier Fields';
const builtInIdentifiers = ['lei', 'registrationNumber'];

/** A value that two records of one client would share. */
export interface Clue {
  kind: 'date' | 'identifier';
  datakey: string;
  term: string;
}

export function cluesIn(properties: Properties, catalog: Catalog): Clue[] {
  const lookup = lookupNamed(catalog, IDENTIFIERS_LOOKUP);
  const identifiers = unique([...builtInIdentifiers, ...(lookup?.values ?? [])]);
  const clue = (kind: Clue['kind'], datakey: string, term?: string): Clue[] =>
    term === undefined ? [] : [{ kind, datakey, term }];
  return [
    ...identifiers.flatMap((key) => clue('identifier', key, identifierTerm(key, own(properties, key)))),
    ...dateDatakeys.flatMap((key) => clue('date', key, valueTerms([key], own(properties, key) ?? '')[0])),
  ];
}

export interface Match {
  /** From 0 to 100. */
  score: number;
  /** `name`, and the datakeys whose values are the same. */
  matchedOn: string[];
}

/** Many clients share a date, so it counts alone only where no name was sent to compare. */
export function judgeDuplicate(name: Likeness | undefined, shared: readonly Clue[]): Match | undefined {
  const has = (kind: Clue['kind']): boolean => shared.some((clue) => clue.kind === kind);
  const named = name !== undefined && (isSimilar(name) || (has('date') && name.paired > 0));
  if (!named && !has('identifier') && !(has('date') && name === undefined)) return undefined;
  const score = (named ? 70 * name.score : 0) + (has('date') ? 20 : 0);
  return {
    score: Math.round(has('identifier') ? 91 + score / 10 : score),
    matchedOn: [...(named ? ['name'] : []), ...shared.map(({ datakey }) => datakey)],
  };
}

/** The same identifier, or nearly the same name with the same date. */
export function isVeryLikely({ score }: Match): boolean {
  return score >= 85;
}
