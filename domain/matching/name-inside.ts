import { byInitial, possibleLinks, type Link } from './align.ts';
import { JOINED, SPELLING } from './compare-words.ts';
import { countBits, isOptional, neededOf, wordsAt, type Name, type Word } from './name.ts';
import type { MatchContext } from './pairing.ts';
import { INITIAL_WEIGHT } from './read-person.ts';
import { isDistinctive, scoreName, weightOf, withCost, type NameMatch } from './score-name.ts';
import type { Searched } from './searched.ts';
import { AND, connectors, PART_OF_A_NAME, particles } from './words/name-parts.ts';

/** The least that it costs when the listed name is only a part of the searched one. */
export const INSIDE_COST = 2.5;
/** For each end of the part: whether the name ends there, may go on, or plainly goes on. */
const ENDS = { closed: 0, open: 0.75, continued: 3 };
/** For a name of one word, without even its legal form. */
const ONE_WORD = 1;
/** Ships are named after anything, so their names turn up in others by chance. */
const CRAFT = 2;
/** A part may lack this many listed words, such as a middle name. */
export const MOST_MISSING = 2;
/** Against the weight of the listed words that a stretch has: each word in it that is not one of them. */
const STRANGER = 4;
const SLIGHT_STRANGER = 0.5;
const PAIRED = 0.1;
/** People share common names far more often than firms share a run of common words. */
export const TELLING_EVIDENCE = { person: 16, thing: 10 };

/** A searched word, with the ways in which it may stand for listed words, the best first. */
interface Placed {
  word: Word;
  bit: number;
  place: number;
  links: Link[];
}

function inWrittenOrder(searched: Searched, listed: Name, mayJoin: boolean): Placed[] {
  const links = possibleLinks(searched, listed, mayJoin).sort((a, b) => b.rank - a.rank);
  return searched.words
    .map((word, at) => ({
      word,
      bit: 1 << at,
      place: searched.places[at] ?? 0,
      links: links.filter((link) => link.searched & (1 << at)),
    }))
    .sort((a, b) => a.place - b.place);
}

/** The first and the last of the neighbouring words that have the most of the listed name, and the least else. */
function bestStretch(words: readonly Placed[], listed: Name): [number, number] | undefined {
  let [best, stretch]: [number, [number, number] | undefined] = [0, undefined];
  for (let first = 0; first < words.length; first++) {
    if (words[first]?.links.length === 0) continue;
    let [paired, covered, worth] = [0, 0, 0];
    for (const [offset, { word, bit, links }] of words.slice(first).entries()) {
      const link = paired & bit ? undefined : links.find((each) => !(each.listed & covered));
      if (link) {
        paired |= link.searched;
        covered |= link.listed;
        const weight = link.relation === 'initial' ? INITIAL_WEIGHT : weightOf(wordsAt(listed, link.listed));
        worth += Math.max(0, weight - link.cost);
      }
      if (paired & bit) worth += PAIRED;
      else worth -= isOptional(word) || word.role === 'initial' ? SLIGHT_STRANGER : STRANGER;
      if (worth > best) [best, stretch] = [worth, [first, first + offset]];
    }
  }
  return stretch;
}

/** Common words alone tell enough only if they are the whole listed name, spelt and ordered as it is. */
function tellsEnough(match: NameMatch): boolean {
  if (isDistinctive(match)) return true;
  const { listed, listedOnly, searchedOnly, links, evidence, costs } = match;
  return (
    evidence >= TELLING_EVIDENCE[listed.reading] &&
    [...listedOnly, ...searchedOnly].every(isOptional) &&
    links.every(({ cost }) => cost <= SPELLING.cost) &&
    costs.every(({ cause, cost }) => cause !== 'order' || cost < 1)
  );
}

/** What the word beside a part says about where the name ends. */
function endBeside({ reading }: Name, { role, term }: Word): keyof typeof ENDS {
  const joins = connectors.has(term.text) || AND.test(term.text);
  if (reading === 'thing') return joins || role === 'form' ? 'closed' : 'open';
  if (AND.test(term.text)) return 'closed';
  if (role === 'initial' || (term.known && term.usage === 'name') || PART_OF_A_NAME.test(term.text))
    return 'continued';
  if (particles.has(term.text) || term.usage === 'name' || term.usage === 'syllable') return 'open';
  return joins || role === 'minor' || term.usage ? 'closed' : 'open';
}

/** Whether every part must lack too many listed words. The index lets an initial stand for any word, and few fit. */
function lacksTooMuch(searched: Searched, listed: Name): boolean {
  const { unpaired = 0 } = listed;
  const missing = wordsAt(listed, unpaired).filter(
    (word) => !searched.words.some((each) => byInitial(each, word)),
  );
  return missing.length > (countBits(neededOf(listed) & ~unpaired) < 2 ? 0 : MOST_MISSING);
}

/** The match, if some neighbouring words of the searched name are the listed name, and tell enough. */
export function scoreInside(searched: Searched, listed: Name, setting: MatchContext): NameMatch | undefined {
  if (lacksTooMuch(searched, listed)) return undefined;
  const words = inWrittenOrder(searched, listed, setting.mayJoin);
  const [first, last] = bestStretch(words, listed) ?? [];
  if (first === undefined || last === undefined) return undefined;
  const [before, after] = [words[first - 1], words[last + 1]];
  if (!before && !after) return undefined;
  const start = words[first]?.place ?? 0;
  const end = Math.max(after?.place ?? searched.tokens.length, (words[last]?.place ?? 0) + 1);
  const part = searched.partAt(start, end);
  const match = scoreName(part, listed, setting);
  if (!match || !tellsEnough(match)) return undefined;

  const endAt = (place: number, beside?: Placed, inner?: Word): number =>
    !beside || searched.tokens[place]?.mark || inner?.role === 'form'
      ? ENDS.closed
      : ENDS[endBeside(searched, beside.word)];
  const ends = endAt(start, before, part.words[0]) + endAt(end, after, part.words.at(-1));
  // A word beside the part may be another in place of a missing one, as in another given name.
  const missing = match.listedOnly.filter((word) => !isOptional(word)).length;
  const [only, another] = match.links.filter(
    (link) => link.searched & neededOf(part) && link.listed & neededOf(listed),
  );
  if (missing > (ends > 0 || !another ? 0 : MOST_MISSING)) return undefined;
  // One word sounds like several run together too easily.
  if (!another && only?.relation === 'joined' && only.cost > JOINED) return undefined;
  // Many people have a word of another's name among their own.
  if (match.shared === 1 && listed.reading === 'person' && ends > 0) return undefined;
  const alone =
    match.shared === 1 && !match.links.some((link) => wordsAt(listed, link.listed)[0]?.role === 'form');
  const cost = INSIDE_COST + ends + (alone ? ONE_WORD : 0) + (setting.listedIsCraft ? CRAFT : 0);
  const written = searched.tokens.slice(start, end).flatMap((token) => token.written || []);
  return {
    ...withCost(match, { cause: 'inside', cost }),
    part: { text: written.join(' '), setOff: ends === 0 },
  };
}
