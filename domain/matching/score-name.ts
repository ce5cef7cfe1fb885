import { alignments, type Link, type SearchedName } from './align.ts';
import { isOptional, wordsAt, type Name, type Word } from './name.ts';
import type { Cost, MatchContext, Pairing } from './pairing.ts';
import { personCosts } from './person-costs.ts';
import { TYPO } from './spelling-distance.ts';
import { thingCosts } from './thing-costs.ts';

export interface NameMatch extends Pairing {
  costs: Cost[];
  /** The evidence and the cost from which the score was worked out. */
  sums: { evidence: number; cost: number };
  score: number;
  /** The words of the searched name that were compared, where they are only a part of it. */
  part?: { text: string; setOff: boolean };
}

/** Ships are few, so the same name says more between two of them. */
export const SHIP_EVIDENCE = 6;
/** Common words that weigh this much together are as distinctive as a rare word. */
export const DISTINCTIVE_EVIDENCE = 26;
const PLENTY = 30;
/** With this much, one typo scores 80. */
const SLIP_EVIDENCE = 4 * TYPO;

/** Evidence past plenty counts for less, or a long name would outweigh any one word. */
export function scoreOf(evidence: number, cost: number): number {
  const counted = evidence > PLENTY ? PLENTY + (evidence - PLENTY) / 3 : evidence;
  return cost === 0 ? 100 : (100 * counted) / (counted + cost);
}

export const weightOf = (words: readonly Word[]): number =>
  words.reduce((sum, { weight }) => sum + weight, 0);
const lettersIn = (words: readonly Word[]): number =>
  words.reduce((sum, { term }) => sum + term.text.length, 0);
const isFull = (word: Word): boolean => word.role !== 'initial' && !isOptional(word);

export function pairingOf(searched: Name, listed: Name, links: Link[]): Pairing {
  let [searchedMask, listedMask, evidence, shared, rarest] = [0, 0, 0, 0, 0];
  for (const link of links) {
    searchedMask |= link.searched;
    listedMask |= link.listed;
    const [a, b] = [wordsAt(searched, link.searched), wordsAt(listed, link.listed)];
    // A misspelt common word is no rarer for that.
    const weight = Math.min(weightOf(a), weightOf(b));
    evidence += weight;
    if (link.relation === 'initial') continue;
    const [fullA, fullB] = [a.filter(isFull), b.filter(isFull)];
    if (fullA.length > 0 && fullB.length > 0) shared += Math.max(fullA.length, fullB.length);
    else if (a[0]?.role === 'honorific' || link.relation === 'nickname') shared++;
    if ([fullA, fullB].every((words) => words.some(({ term }) => !term.usage && !term.number)))
      rarest = Math.max(rarest, weight);
  }
  const [searchedOnly, listedOnly] = [wordsAt(searched, ~searchedMask), wordsAt(listed, ~listedMask)];
  return { searched, listed, links, searchedOnly, listedOnly, evidence, shared, rarest };
}

/** The whole of one name is the other but for one slip, and that is not in a word as short as an acronym. */
function isOneSlip({ searched, listed, links, searchedOnly, listedOnly }: Pairing, cost: number): boolean {
  if (links.some(({ relation }) => relation === 'script')) return false;
  if (cost > TYPO || searchedOnly.length + listedOnly.length > 0) return false;

  const inAcronym = (link: Link): boolean =>
    link.cost > 2 && wordsAt(listed, link.listed).some((word) => isFull(word) && word.term.text.length < 4);
  return Math.max(lettersIn(searched.words), lettersIn(listed.words)) >= 5 && !links.some(inAcronym);
}

export function isDistinctive({ rarest, evidence }: Pairing): boolean {
  return rarest > 0 || evidence >= DISTINCTIVE_EVIDENCE;
}

export function matchOf(pairing: Pairing, costs: Cost[], extraEvidence = 0): NameMatch {
  const cost = [...pairing.links, ...costs].reduce((sum, each) => sum + each.cost, 0);
  const sums = { evidence: pairing.evidence + extraEvidence, cost };
  const evidence = isOneSlip(pairing, cost) ? Math.max(sums.evidence, SLIP_EVIDENCE) : sums.evidence;
  return { ...pairing, costs, sums, score: scoreOf(evidence, cost) };
}

export function withCost(match: NameMatch, more: Cost): NameMatch {
  const sums = { evidence: match.sums.evidence, cost: match.sums.cost + more.cost };
  return { ...match, costs: [...match.costs, more], sums, score: scoreOf(sums.evidence, sums.cost) };
}

/** How alike two names are, from 0 to 100. Undefined if what they share is too little at any threshold. */
export function scoreName(
  searched: SearchedName,
  listed: Name,
  setting: MatchContext,
): NameMatch | undefined {
  let best: NameMatch | undefined;
  for (const links of alignments(searched, listed, setting.mayJoin)) {
    if (links.length === 0) continue;
    const pairing = pairingOf(searched, listed, links);
    if (pairing.shared === 0) continue;
    const costs = listed.reading === 'person' ? personCosts(pairing) : thingCosts(pairing, setting);
    if (!costs) continue;
    const match = matchOf(pairing, costs, setting.bothAreShips ? SHIP_EVIDENCE : 0);
    if (match.score > (best?.score ?? 0)) best = match;
  }
  return best;
}
