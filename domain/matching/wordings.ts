import { translate } from 'hanja/lib/translate.js';
import { groupBy } from '../collections.ts';
import type { Reading } from './name.ts';
import type { Cost } from './pairing.ts';
import { tokensOf, type Token } from './romanise.ts';
import { fromWadeGiles } from './wade-giles.ts';
import { abbreviatedPlaces } from './words/business-words.ts';
import { AND } from './words/name-parts.ts';

/** The ways in which a name is reworded, and what a match through each costs. */
export const REWORDINGS: readonly Cost[] = [
  { cause: 'wadeGiles', cost: 1.2 },
  { cause: 'korean', cost: 0.4 },
  { cause: 'place', cost: 0.8 },
];

/** A name as it is written, or as another source would write it. */
export interface Wording {
  tokens: Token[];
  rewording?: Cost;
  /** The one way in which it makes sense to read it. */
  only?: Reading;
}

const [WADE_GILES, KOREAN, PLACE] = REWORDINGS;
const IN_CHINESE_CHARACTERS = /^(?:\s*\p{sc=Han}){2,4}\s*$/u;
const LONGEST_JOINT_NAME = 7;

const placesByFirstWord = groupBy(
  abbreviatedPlaces.flatMap(([short = '', ...names]) =>
    names.map((name) => ({ short, words: name.split('-') })),
  ),
  ({ words }) => words[0],
);

const renumbered = (tokens: readonly Token[]): Token[] => tokens.map((token, place) => ({ ...token, place }));

function withPlacesAbbreviated(tokens: readonly Token[]): Token[] | undefined {
  if (!tokens.some(({ text }) => placesByFirstWord.has(text))) return undefined;
  const result: Token[] = [];
  let next = 0;
  for (const [at, token] of tokens.entries()) {
    if (at < next) continue;
    const place = placesByFirstWord
      .get(token.text)
      ?.find(({ words }) => words.every((word, offset) => tokens[at + offset]?.text === word));
    next = at + (place?.words.length ?? 1);
    const written = tokens.slice(at, next).map((each) => each.written);
    result.push(place ? { ...token, text: place.short, written: written.join(' ') } : token);
  }
  return result.length < tokens.length ? renumbered(result) : undefined;
}

/** Listed and searched names are reworded alike, so each meets the other in the usual wording. */
export function wordingsOf(name: string): Wording[] {
  const tokens = tokensOf(name);
  const wordings: Wording[] = [{ tokens }];
  const abbreviated = withPlacesAbbreviated(tokens);
  if (abbreviated) wordings.push({ tokens: abbreviated, rewording: PLACE, only: 'thing' });
  if (IN_CHINESE_CHARACTERS.test(name)) {
    const inHangul = translate(name.normalize('NFKC'), 'SUBSTITUTION');
    wordings.push({ tokens: tokensOf(inHangul), rewording: KOREAN, only: 'person' });
  }
  if (tokens.length <= 4)
    for (const inPinyin of fromWadeGiles(name))
      wordings.push({ tokens: tokensOf(inPinyin), rewording: WADE_GILES, only: 'person' });
  return wordings;
}

/** "Ann and Bo Quill" as "Ann Quill and Bo Quill". */
export function withSharedFamilyName(tokens: readonly Token[]): Token[] | undefined {
  if (tokens.length > LONGEST_JOINT_NAME) return undefined;
  const at = tokens.findIndex(({ text, mark, place }) => place > 0 && (AND.test(text) || /[&+/]/.test(mark)));
  const family = tokens.slice(at + (AND.test(tokens[at]?.text ?? '') ? 2 : 1));
  if (at < 1 || at > 3 || family.length === 0) return undefined;
  return renumbered([...tokens.slice(0, at), ...family, ...tokens.slice(at)]);
}
