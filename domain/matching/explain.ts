import { listOf, quote } from '../wording.ts';
import type { Link } from './align.ts';
import type { Relation } from './compare-words.ts';
import type { Adjustment } from './facts.ts';
import { wordsAt, type Name, type Word } from './name.ts';
import type { Cost } from './pairing.ts';
import type { NameMatch } from './score-name.ts';

const RELATIONS: Record<Exclude<Relation, 'same'>, string> = {
  number: 'are the same number',
  spelling: 'are spellings of the same sounds',
  variant: 'are forms of the same word',
  script: 'agree across scripts',
  similar: 'sound alike',
  typo: 'differ by one typo',
  nickname: 'are a name and its short form',
  initial: 'are a name and its initial',
  fragment: 'are the start of a word and the whole word',
  joined: 'are the same, joined or split',
};

const CAUSES: Record<Exclude<Cost['cause'], 'absent' | 'inside'>, string> = {
  conflict: 'Each name has a word that the other lacks.',
  familyName: 'One name lacks a family name or the last word of the other.',
  firstName: 'One name lacks the first name of the other.',
  order: 'The words are in another order.',
  form: 'The legal form is missing, or is written otherwise.',
  number: 'The numbers differ.',
  cut: 'The searched name seems to be cut off at the length of a field.',
  wadeGiles: 'One name is read as Wade-Giles, and compared in pinyin.',
  korean: 'The Chinese characters are read as Korean.',
  place: 'One name abbreviates a place.',
  ship: 'The searched name has a legal form, but the entry is a craft.',
};

const textsOf = (words: readonly Word[]): string[] => words.map(({ term }) => term.text);
const textAt = (name: Name, mask: number): string => textsOf(wordsAt(name, mask)).join(' ');

export function explainName(match: NameMatch): string[] {
  const { searched, listed, searchedOnly, listedOnly, costs } = match;
  const links = match.links.toSorted((a, b) => a.searched - b.searched);
  const same = links.filter(({ relation }) => relation === 'same').map((link) => textAt(listed, link.listed));
  const changed = (link: Link): string[] => {
    if (link.relation === 'same') return [];
    const [a, b] = [textAt(searched, link.searched), textAt(listed, link.listed)];
    return [`${quote(a)} and ${quote(b)} ${RELATIONS[link.relation]}.`];
  };
  return [
    ...(match.part ? [`The listed name is inside the searched name, as ${quote(match.part.text)}.`] : []),
    ...(same.length > 0 ? [`Both names have ${listOf(same)}.`] : []),
    ...links.flatMap(changed),
    ...(searchedOnly.length > 0 ? [`Only the searched name has ${listOf(textsOf(searchedOnly))}.`] : []),
    ...(listedOnly.length > 0 ? [`Only the listed name has ${listOf(textsOf(listedOnly))}.`] : []),
    ...new Set(
      costs.flatMap(({ cause }) => (cause === 'absent' || cause === 'inside' ? [] : [CAUSES[cause]])),
    ),
    ...(match.rarest === 0 ? ['Every shared word is a common one.'] : []),
  ];
}

export function explainAdjustment({ points, reason }: Adjustment): string {
  return `${reason}: ${points > 0 ? 'adds' : 'takes'} ${Math.abs(points)}.`;
}
