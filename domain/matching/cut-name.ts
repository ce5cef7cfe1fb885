import { linkOf, type Link } from './align.ts';
import { compareWords, type Likeness } from './compare-words.ts';
import { isOptional, type Name, type ReadName, type Word } from './name.ts';
import { matchOf, pairingOf, type NameMatch } from './score-name.ts';

/** Of a name that is long enough to have been cut off by a field. */
export interface Cut {
  /** Its words in the order in which they were written. The last may be a fragment. */
  order: number[];
  /** It is so short that only a broken word shows a cut. */
  needsFragment: boolean;
}

export const CUT_COST = 2.5;
/** Fields of 30 and 35 characters are common, and the last of them may be a space. */
const USUAL_FIELD = 29;
const SHORTEST_FIELD = 20;
const FRAGMENT: Likeness = { relation: 'fragment', cost: 0 };

export function cutOf(text: string, { words, places }: ReadName): Cut | undefined {
  if (text.length < SHORTEST_FIELD || places.length < 2) return undefined;
  const order = [...places.keys()].sort((a, b) => (places[a] ?? 0) - (places[b] ?? 0));
  const needsFragment = text.length < USUAL_FIELD;
  // A common word and a few letters start too many names.
  const [first, second] = order
    .slice(0, -1)
    .flatMap((at) => words[at] ?? [])
    .filter((word) => !isOptional(word));
  return needsFragment && !second && (!first || first.term.usage) ? undefined : { order, needsFragment };
}

function likenessOf(a: Word, b: Word, last: boolean): Likeness | undefined {
  const [start, whole] = [a.term.text, b.term.text];
  // Fund II is not the start of Fund III.
  const numbers = a.role === 'number' && b.role === 'number';
  if (last && !numbers && start.length < whole.length && whole.startsWith(start)) return FRAGMENT;
  return compareWords(a.term, b.term);
}

/** Pairs the searched words with the listed ones from `first` on. Undefined if the listed name starts otherwise. */
function linksFrom(first: number, searched: Name, { order }: Cut, listed: Name): Link[] | undefined {
  const links: Link[] = [];
  const { length } = listed.words;
  let [taken, passed] = [0, 0];
  while (taken < order.length) {
    const [i = 0, j] = [order[taken], (first + passed) % length];
    const [a, b] = [searched.words[i], passed < length ? listed.words[j] : undefined];
    const last = taken === order.length - 1;
    const likeness = a && b && likenessOf(a, b, last);
    if (likeness) {
      links.push(linkOf(likeness, 1 << i, 1 << j, 0));
      taken++;
      passed++;
    } else if (b && isOptional(b)) passed++;
    else if (a && isOptional(a) && !last) taken++;
    else return undefined;
  }
  return passed < length || links.at(-1)?.relation === 'fragment' ? links : undefined;
}

/** The match, if the searched name is the start of the listed one. A person's may start with the family name. */
export function scoreCut(searched: Name, cut: Cut, listed: Name): NameMatch | undefined {
  const family = listed.words.findIndex((word) => word.family);
  for (const first of family > 0 ? [0, family] : [0]) {
    const links = linksFrom(first, searched, cut, listed);
    if (!links || (cut.needsFragment && links.at(-1)?.relation !== 'fragment')) continue;
    const pairing = pairingOf(searched, listed, links);
    if (pairing.shared > 1 || pairing.rarest > 0) return matchOf(pairing, [{ cause: 'cut', cost: CUT_COST }]);
  }
  return undefined;
}
