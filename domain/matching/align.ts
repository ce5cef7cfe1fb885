import { compareJoined, compareWords, type Likeness } from './compare-words.ts';
import { isOptional, runsOf, wordsAt, type Name, type Run, type Word } from './name.ts';

/** Words of the searched name and of the listed name that stand for each other, as bit masks. */
export interface Link extends Likeness {
  searched: number;
  listed: number;
  /** The longer and the closer link is made first. */
  rank: number;
}

/** The searched name is compared with many, so its runs are made once. */
export interface SearchedName extends Name {
  runs: Run[];
}

export const INITIAL: Likeness = { relation: 'initial', cost: 2.2 };

export function byInitial(a: Word, b: Word): Likeness | undefined {
  const [initial, word] = a.role === 'initial' ? [a, b] : [b, a];
  if (initial.role !== 'initial' || word.role !== 'word') return undefined;
  const fits = word.term.text.startsWith(initial.term.text) || word.term.sound.startsWith(initial.term.sound);
  return fits ? INITIAL : undefined;
}

export function linkOf(
  { relation, cost }: Likeness,
  searched: number,
  listed: number,
  letters: number,
): Link {
  const apart = Math.abs(Math.clz32(searched) - Math.clz32(listed));
  return { relation, cost, searched, listed, rank: letters - 2 * cost - apart / 100 };
}

function singleLinks(searched: Name, listed: Name): Link[] {
  const links: Link[] = [];
  const { unpaired = 0 } = listed;
  searched.words.forEach((a, i) => {
    listed.words.forEach((b, j) => {
      // The index does not look initials up.
      const likeness = (unpaired & (1 << j) ? undefined : compareWords(a.term, b.term)) ?? byInitial(a, b);
      if (!likeness) return;
      // "Al" is not a misspelling of "Ali".
      const slight =
        (isOptional(a) || isOptional(b)) &&
        listed.reading === 'person' &&
        Math.max(a.term.text.length, b.term.text.length) < 4;
      if (slight && (likeness.relation === 'similar' || likeness.relation === 'typo')) return;
      const letters = likeness === INITIAL ? 1 : Math.min(a.term.text.length, b.term.text.length);
      links.push(linkOf(likeness, 1 << i, 1 << j, letters));
    });
  });
  return links;
}

function joinedLinks(searched: SearchedName, listed: Name): Link[] {
  const links: Link[] = [];
  const listedRuns = (listed.runs ??= runsOf(listed));
  const addAll = (runs: readonly Run[], own: Name, other: Name, flipped: boolean): void => {
    for (const { mask, spelling } of runs) {
      other.words.forEach(({ term }, at) => {
        const likeness = compareJoined(spelling, term);
        if (!likeness) return;
        // An initial or a legal form would vanish in another spelling.
        if (
          spelling.text !== term.text &&
          wordsAt(own, mask).some((word) => word.term.text.length === 1 || word.role === 'form')
        )
          return;
        const letters = Math.min(spelling.text.length, term.text.length) + 1;
        links.push(
          flipped ? linkOf(likeness, 1 << at, mask, letters) : linkOf(likeness, mask, 1 << at, letters),
        );
      });
    }
  };
  addAll(searched.runs, searched, listed, false);
  addAll(listedRuns, listed, searched, true);
  const cuts = (name: Name, mask: number): string[] => wordsAt(name, mask).map(({ term }) => term.text);
  for (const a of searched.runs) {
    for (const b of listedRuns) {
      if (a.cut === b.cut || a.spelling.text !== b.spelling.text) continue;
      const [first, second] = [cuts(searched, a.mask), cuts(listed, b.mask)];
      const likeness = first.some((text) => second.includes(text))
        ? undefined
        : compareJoined(a.spelling, b.spelling);
      if (likeness) links.push(linkOf(likeness, a.mask, b.mask, a.spelling.text.length));
    }
  }
  return links;
}

/** Every way in which words of the two names may stand for each other. */
export function possibleLinks(searched: SearchedName, listed: Name, mayJoin: boolean): Link[] {
  return [...singleLinks(searched, listed), ...(mayJoin ? joinedLinks(searched, listed) : [])];
}

function choose(links: Link[]): Link[] {
  let [searched, listed] = [0, 0];
  return links
    .sort((a, b) => b.rank - a.rank)
    .filter((link) => {
      if (link.searched & searched || link.listed & listed) return false;
      searched |= link.searched;
      listed |= link.listed;
      return true;
    });
}

/** Ways to pair the words of two names, each word at most once: word by word, and with words run together. */
export function alignments(searched: SearchedName, listed: Name, mayJoin: boolean): Link[][] {
  const singles = singleLinks(searched, listed);
  const plain = choose(singles);
  if (!mayJoin) return [plain];
  const settled = plain.filter(({ cost }) => cost < 1).length;
  // A run takes two words of one name for at least one of the other.
  if (settled === Math.max(searched.words.length, listed.words.length)) return [plain];
  const shorter = Math.min(searched.words.length, listed.words.length);
  if (plain.filter(({ cost }) => cost === 0).length === shorter) return [plain];
  const joined = joinedLinks(searched, listed);
  return joined.length === 0 ? [plain] : [plain, choose([...singles, ...joined])];
}
