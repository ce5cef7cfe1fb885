import { groupBy, unique } from '../collections.ts';
import type { ListEntry } from '../lists/entry.ts';
import { namesOfSubject, PRIMARY_NAME, type Subject } from '../screening/criteria.ts';
import { quote } from '../wording.ts';
import type { SearchedName } from './align.ts';
import { explainAdjustment, explainName } from './explain.ts';
import { adjustmentsOf, factsOf, maxScoreBonus, sameBirthday, type Adjustment, type Facts } from './facts.ts';
import { idKeyOf, idsOfSubject } from './ids.ts';
import type { ListIndex } from './list-index.ts';
import { runsOf, type Reading } from './name.ts';
import { readPerson } from './read-person.ts';
import { readThing } from './read-thing.ts';
import { namesIn, tokensOf } from './romanise.ts';
import { scoreName, SHIP_EVIDENCE, type NameMatch } from './score-name.ts';
import type { IndexedName, Shelf } from './shelf.ts';
import { shortlistOf, type Shortlisted } from './shortlist.ts';
import { termSource } from './term.ts';

export const DEFAULT_THRESHOLD = 80;

export interface Candidate {
  /** Its place in the entries that the index was built from. */
  entryNumber: number;
  entry: ListEntry;
  /** A whole number from 0 to 100. */
  score: number;
  /** Each of the subject's names that reaches the threshold. */
  aliasIds: string[];
  matchedName: string;
  explanation: string[];
}

export interface SearchOptions {
  threshold?: number;
  /** Which entries to search. It changes no score. */
  only?: (entryNumber: number) => boolean;
}

/** Below this a name is no match, so that nothing can be added to it. */
const NEAR_MATCH = 70;
/** The most that all facts together take from a distinctive name: an exact one stays an alert. */
const MOST_TAKEN = 100 - DEFAULT_THRESHOLD;
/** Common words that weigh this much together are as distinctive as a rare word. */
const DISTINCTIVE_EVIDENCE = 26;
const WEAK_ALIAS = -20;
const ID_ALONE = 90;

const READINGS: Record<Facts['kind'], Reading[]> = {
  person: ['person'],
  company: ['thing'],
  ship: ['thing'],
  any: ['person', 'thing'],
};

interface Hit {
  aliasIds: string[];
  searchedAs: string;
  listed: IndexedName;
  match: NameMatch;
  adjustments: Adjustment[];
  score: number;
}

type Scored = Pick<Hit, 'match' | 'adjustments' | 'score'>;

function maxScoreBonusFor(facts: Facts, entry: ListEntry): number {
  return Math.max(
    -MOST_TAKEN,
    adjustmentsOf(facts, entry, true).reduce((sum, { points }) => sum + points, 0),
  );
}

function scoreAgainst(
  name: SearchedName,
  facts: Facts,
  listed: IndexedName,
  entry: ListEntry,
  { floor, mayJoin }: { floor: number; mayJoin: boolean },
): Scored | undefined {
  const weak = listed.listedAs.kind === 'weak';
  if (weak && !sameBirthday(facts, entry)) return undefined;
  const match = scoreName(name, listed, {
    listedIsCraft: entry.type === 'Vessel' || entry.type === 'Aircraft',
    bothAreShips: facts.kind === 'ship' && entry.type === 'Vessel',
    mayJoin,
  });
  if (!match || match.score < floor) return undefined;
  const distinctive = match.rarest > 0 || match.evidence >= DISTINCTIVE_EVIDENCE;
  const adjustments = adjustmentsOf(facts, entry, distinctive).filter(
    ({ points }) => points < 0 || match.score >= NEAR_MATCH,
  );
  if (weak) adjustments.push({ points: WEAK_ALIAS, reason: 'The list calls this alias weak' });
  const points = adjustments.reduce((sum, each) => sum + each.points, 0);
  if (distinctive && points < -MOST_TAKEN)
    adjustments.push({
      points: -MOST_TAKEN - points,
      reason: `A distinctive name loses at most ${MOST_TAKEN}`,
    });
  const score = adjustments.reduce((sum, each) => sum + each.points, Math.floor(match.score));
  return { match, adjustments, score: Math.max(0, Math.min(100, score)) };
}

function candidateOf(
  entryNumber: number,
  entry: ListEntry,
  hits: readonly Hit[],
  ids: readonly string[],
): Candidate {
  const best = hits.reduce<Hit | undefined>((a, b) => (a && !outranks(b, a) ? a : b), undefined);
  const id = ids.length > 0 ? entry.ids?.find(({ value }) => ids.includes(idKeyOf(value) ?? '')) : undefined;
  const matchedName = best?.listed.listedAs.name ?? entry.names[0]?.name ?? '';
  const explanation = best
    ? [
        `${quote(best.searchedAs)} scores ${Math.floor(best.match.score)} against ${quote(matchedName)}.`,
        ...explainName(best.match),
        ...best.adjustments.map(explainAdjustment),
      ]
    : [];
  const score = id ? (best || id.type === 'IMO' ? 100 : ID_ALONE) : (best?.score ?? 0);
  if (id)
    explanation.push(`The id ${quote(id.value)} (${id.type}) is the same, which makes the score ${score}.`);
  const aliasIds = best ? unique(hits.flatMap((hit) => hit.aliasIds)) : [PRIMARY_NAME];
  return { entryNumber, entry, score, aliasIds, matchedName, explanation };
}

function outranks(a: Hit, b: Hit): boolean {
  if (a.score !== b.score) return a.score > b.score;
  return a.match.score > b.match.score;
}

type Shortlister = (shelf: Shelf, name: SearchedName, floor: number, extraEvidence: number) => Shortlisted[];

function search(
  index: ListIndex,
  subject: Subject,
  options: SearchOptions,
  shortlist: Shortlister,
): Candidate[] {
  const { threshold = DEFAULT_THRESHOLD, only = () => true } = options;
  const facts = factsOf(subject.criteria);
  const ids = idsOfSubject(subject.criteria);
  const byId = new Set(ids.flatMap((id) => index.ids.get(id) ?? []).filter((number) => only(number)));
  const floor = Math.min(threshold, Math.max(NEAR_MATCH, threshold - maxScoreBonus(facts)));
  const extraEvidence = facts.kind === 'ship' ? SHIP_EVIDENCE : 0;
  const termFor = termSource();
  const hits = new Map<number, Hit[]>([...byId].map((number) => [number, []]));
  const names = namesOfSubject(subject).flatMap(({ aliasId, name }) =>
    namesIn(name).map((part) => ({ aliasId, name: part })),
  );
  // Each name is searched by itself, so that one more can only add to what is found.
  for (const [searchedAs, owners] of groupBy(names, ({ name }) => name)) {
    const tokens = tokensOf(searchedAs);
    const aliasIds = owners.map(({ aliasId }) => aliasId);
    for (const reading of READINGS[facts.kind]) {
      const shelf = index.shelves[reading];
      if (shelf.names.length === 0) continue;
      const read = (reading === 'person' ? readPerson : readThing)(tokens, termFor);
      const name = { reading, words: read.words, forms: read.forms, runs: runsOf(read) };
      for (const { number, most, mayJoin } of shortlist(shelf, name, floor, extraEvidence)) {
        const listed = shelf.names[number];
        const entry = listed && index.entries[listed.entryNumber];
        if (!entry || !only(listed.entryNumber)) continue;
        if (most < 100 && most + maxScoreBonusFor(facts, entry) < threshold) continue;
        const scored = scoreAgainst(name, facts, listed, entry, { floor, mayJoin });
        if (!scored || scored.score < threshold) continue;
        const hit = { aliasIds, searchedAs, listed, ...scored };
        if (!hits.get(listed.entryNumber)?.push(hit)) hits.set(listed.entryNumber, [hit]);
      }
    }
  }
  return [...hits]
    .flatMap(([number, found]) => {
      const entry = index.entries[number];
      return entry ? [candidateOf(number, entry, found, byId.has(number) ? ids : [])] : [];
    })
    .sort((a, b) => b.score - a.score || a.entryNumber - b.entryNumber);
}

/** Every entry that reaches the threshold or has one of the subject's ids, best first. */
export function searchIndex(index: ListIndex, subject: Subject, options: SearchOptions = {}): Candidate[] {
  return search(index, subject, options, shortlistOf);
}

/** The same search, scoring every listed name. It shows what the index saves and what it loses. */
export function scanAll(index: ListIndex, subject: Subject, options: SearchOptions = {}): Candidate[] {
  return search(index, subject, options, ({ names }) =>
    names.map((_, number) => ({ number, most: 100, mayJoin: true })),
  );
}
