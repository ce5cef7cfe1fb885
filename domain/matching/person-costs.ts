import { isCommonSurname, isSyllable } from './lexicon.ts';
import { isOptional, type Name, type Word } from './name.ts';
import type { Cost, Pairing } from './pairing.ts';
import { orderOf } from './word-order.ts';

/** The least that it costs when each name has a word that the other lacks, and when only one has. */
export const PERSON_CONFLICT = 7;
export const PERSON_ABSENCE = 0.8;
/** Three shared words that weigh this much identify someone, whatever else one name adds. */
export const FULL_NAME = { evidence: 19, discount: 0.6 };
/** A rare word from this weight on can stand for a person by itself. */
export const STANDS_ALONE = 11;
/** What it then costs, for each point of its weight. */
export const FAMILY_NAME_ALONE = 1 / 5;
const OTHER_SYLLABLE = 2;
const ORDER = { same: 0, rotated: 0.2, mixed: 1.5 };

const needed = (words: readonly Word[]): Word[] => words.filter((word) => !isOptional(word));

/** Someone with two family names often goes by the first: Rodrigo Gómez Quillán is Rodrigo Gómez. */
function keepsFirstSurname(words: readonly Word[], unpaired: readonly Word[]): boolean {
  const first = words.length > 2 && !words.some(({ family }) => family) ? words.at(-2) : undefined;
  return first !== undefined && !unpaired.includes(first) && isCommonSurname(first.term.text);
}

/** A middle name is often left out. The first name and the family name seldom are. */
export function missingWordCosts(name: Name, unpaired: readonly Word[], listed: boolean): Cost[] {
  const absent = needed(unpaired);
  if (absent.length === 0) return [];
  // An honorific that both names have takes the place of a first name.
  const words = name.words.filter(
    (word) => !isOptional(word) || (word.role === 'honorific' && !unpaired.includes(word)),
  );
  const family = words.filter((word) => word.family);
  const lacks = (word: Word | undefined): boolean =>
    word !== undefined && word.role !== 'initial' && absent.includes(word);
  const dearest = Math.max(...absent.map(({ absence }) => absence));
  const costs: Cost[] = [{ cause: 'absent', cost: dearest + (absent.length - 1) * PERSON_ABSENCE }];
  if (family.length > 0 && family.every(lacks)) costs.push({ cause: 'familyName', cost: 5 });
  else if (lacks(family[0] ?? words.at(-1)) && !(listed && keepsFirstSurname(words, unpaired)))
    costs.push({ cause: 'familyName', cost: family[0] ? 0.8 : 1.5 });
  const given = words.filter((word) => !word.family);
  if (lacks(words[0]))
    costs.push({ cause: 'firstName', cost: family.length > 0 && given.every(lacks) ? 6 : 2 });
  return costs;
}

/** Of one shared word: whether it may make a match, and whether it is a family name searched by itself. */
function judgeSingleWord({
  searched,
  listed,
  links,
  searchedOnly,
  listedOnly,
  rarest,
}: Pairing): 'no' | 'yes' | 'family' {
  if (searchedOnly.length + listedOnly.length === 0) return 'yes';
  if (rarest === 0) return 'no';
  if (links.some(({ relation }) => relation === 'initial')) return 'yes';
  if (needed(searchedOnly).length > 0) return 'no';
  const absent = needed(listedOnly);
  if (absent.length === 0) return 'yes';
  const words = needed(listed.words);
  const family = words.find((word) => word.family) ?? words.at(-1);
  const isFamily = family !== undefined && !absent.includes(family);
  return isFamily && rarest >= STANDS_ALONE && needed(searched.words).length === 1 ? 'family' : 'no';
}

/** In a Chinese or Korean name a third syllable is no middle name: Li Wei Chen is not the listed Li Chen. */
function hasAnotherSyllable({ searched, searchedOnly }: Pairing): boolean {
  return searchedOnly.length > 0 && searched.words.every(({ term }) => isSyllable(term.text));
}

export function personCosts(pairing: Pairing): Cost[] | undefined {
  const { searched, listed, links, searchedOnly, listedOnly, shared, evidence } = pairing;
  const single = shared === 1 ? judgeSingleWord(pairing) : 'yes';
  if (single === 'no') return undefined;
  if (single === 'family') return [{ cause: 'firstName', cost: evidence * FAMILY_NAME_ALONE }];
  const [a, b] = [needed(searchedOnly), needed(listedOnly)];
  const contained = a.length === 0 || b.length === 0;
  const discount = contained && shared >= 3 && evidence >= FULL_NAME.evidence ? FULL_NAME.discount : 1;
  const optional = [...searchedOnly, ...listedOnly].filter(isOptional);
  const costs: Cost[] = [
    {
      cause: 'absent',
      cost: Math.min(
        1,
        optional.reduce((sum, { absence }) => sum + absence, 0),
      ),
    },
    { cause: 'absent', cost: hasAnotherSyllable(pairing) ? OTHER_SYLLABLE : 0 },
    { cause: 'order', cost: ORDER[orderOf(links, listed)] },
    { cause: 'conflict', cost: Math.min(a.length, b.length) * PERSON_CONFLICT },
    ...[
      ...missingWordCosts(searched, searchedOnly, false),
      ...missingWordCosts(listed, listedOnly, true),
    ].map(({ cause, cost }) => ({
      cause,
      cost: cost * discount,
    })),
  ];
  return costs.filter(({ cost }) => cost > 0);
}
