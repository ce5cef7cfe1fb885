import { groupBy } from '../collections.ts';
import { namesOfSubject, type Subject } from '../screening/criteria.ts';
import { candidateOf, type Candidate, type Found } from './candidate.ts';
import { scoreCut } from './cut-name.ts';
import { briefAt, entryAt } from './entry-store.ts';
import { factsOf, maxBonusFor, OTHER_READING, type Facts } from './facts.ts';
import { idsOfSubject, isSameId } from './ids.ts';
import { DEFAULT_THRESHOLD, isExact, isOtherReading, judge, mostAdded, NEAR_MATCH } from './judge.ts';
import { filedUnder } from './key-table.ts';
import { keyOfId } from './keys.ts';
import type { ListIndex } from './list-index.ts';
import { scoreInside } from './name-inside.ts';
import { namesIn } from './romanise.ts';
import { isDistinctive, scoreName, SHIP_EVIDENCE, withCost, type NameMatch } from './score-name.ts';
import { searchedFormsOf, type Searched } from './searched.ts';
import { listedNameAt, originAt, type Shelf } from './shelf.ts';
import { shortlistOf, type Floors, type Shortlisted } from './shortlist.ts';

export interface SearchOptions {
  threshold?: number;
  /** An exact name is a match whatever its score. */
  exactNamesAlert?: boolean;
  /** Which entries to search. It changes no score. */
  only?: (entryNumber: number) => boolean;
}

type Shortlister = (shelf: Shelf, name: Searched, floors: Floors, extraEvidence: number) => Shortlisted[];

interface Search extends Required<SearchOptions> {
  index: ListIndex;
  facts: Facts;
  shortlist: Shortlister;
  found: Map<number, Found>;
}

/** The least that a name must score by itself for the other details to take it to the threshold. */
function floorsOf({ facts, threshold }: Search, { reading }: Searched): Floors {
  const floorWith = (bonus: number): number =>
    Math.min(100, threshold - Math.min(0, bonus), Math.max(NEAR_MATCH, threshold - bonus));
  const bonus = maxBonusFor(facts, undefined, true);
  const byType = isOtherReading(facts, reading) ? OTHER_READING.distinctive : 0;
  return { whole: floorWith(bonus + byType), inside: floorWith(bonus) };
}

/** The ways in which a shortlisted name matches, as far as its brief lets each reach the threshold. */
function matchesOf(
  search: Search,
  name: Searched,
  { number, whole, inside, mayBeDistinctive, mayJoin, unpaired }: Shortlisted,
): NameMatch[] {
  const { index, facts, threshold, exactNamesAlert } = search;
  const shelf = index.shelves[name.reading];
  const { entryNumber, rewording } = originAt(shelf, number);
  const brief = briefAt(index.entries, entryNumber);
  const reaches = (most: number, distinctive: boolean): boolean =>
    most > 0 && most + mostAdded(facts, brief, name.reading, distinctive) >= threshold;
  const insideBonus = inside > 0 ? Math.max(0, maxBonusFor(facts, brief.births, true)) : 0;
  const tryWhole = !name.joint && (reaches(whole, mayBeDistinctive) || (exactNamesAlert && whole >= 100));
  const tryInside = inside > 0 && inside + insideBonus >= threshold;
  if (!tryWhole && !tryInside) return [];

  const listed = listedNameAt(shelf, number, unpaired);
  const listedIsCraft = brief.type === 'Vessel' || brief.type === 'Aircraft';
  const setting = { listedIsCraft, bothAreShips: facts.kind === 'ship' && brief.type === 'Vessel', mayJoin };
  const asWhole = tryWhole ? scoreName(name, listed, setting) : undefined;
  const exact = asWhole?.score === 100;
  const cost = name.rewording ?? rewording;
  return [
    asWhole,
    tryWhole && name.cut && !exact ? scoreCut(name, name.cut, listed) : undefined,
    tryInside && !exact ? scoreInside(name, listed, setting) : undefined,
  ]
    .flatMap((match) => (match ? [cost ? withCost(match, cost) : match] : []))
    .filter((match) => {
      if (match.part) return match.score + insideBonus >= threshold;
      return reaches(match.score, isDistinctive(match)) || (exactNamesAlert && isExact(match));
    });
}

function searchName(search: Search, name: Searched, searchedAs: string, aliasIds: string[]): void {
  const { index, facts, threshold, exactNamesAlert, only, shortlist, found } = search;
  const shelf = index.shelves[name.reading];
  const extraEvidence = facts.kind === 'ship' ? SHIP_EVIDENCE : 0;
  for (const shortlisted of shortlist(shelf, name, floorsOf(search, name), extraEvidence)) {
    const { entryNumber, nameNumber, weak } = originAt(shelf, shortlisted.number);
    if (!only(entryNumber)) continue;
    for (const match of matchesOf(search, name, shortlisted)) {
      const entry = entryAt(index.entries, entryNumber);
      const judged = judge(match, facts, entry, weak);
      if (!judged) continue;
      const onlyExact = judged.score < threshold;
      if (onlyExact && !(exactNamesAlert && isExact(match))) continue;
      const hit = {
        ...judged,
        aliasIds,
        searchedAs,
        listedAs: entry.names[nameNumber]?.name ?? '',
        onlyExact,
      };
      if (!found.get(entryNumber)?.hits.push(hit)) found.set(entryNumber, { entry, hits: [hit] });
    }
  }
}

function searchIds({ index, only, found }: Search, subject: Subject): void {
  for (const keys of idsOfSubject(subject.criteria)) {
    for (const entryNumber of filedUnder(index.ids, keys.map(keyOfId))) {
      const entry = entryAt(index.entries, entryNumber);
      const id = entry.ids?.find(({ value }) => isSameId(keys, value));
      if (id && only(entryNumber)) found.set(entryNumber, { entry, hits: [], id });
    }
  }
}

function runSearch(
  index: ListIndex,
  subject: Subject,
  options: SearchOptions,
  shortlist: Shortlister,
): Candidate[] {
  const { threshold = DEFAULT_THRESHOLD, exactNamesAlert = false, only = () => true } = options;
  const facts = factsOf(subject.criteria);
  const search: Search = { index, facts, threshold, exactNamesAlert, only, shortlist, found: new Map() };
  searchIds(search, subject);
  const readings = Object.values(index.shelves).flatMap(({ origins, reading }) =>
    origins.length > 0 ? reading : [],
  );
  const names = namesOfSubject(subject).flatMap(({ aliasId, name }) =>
    namesIn(name).map((part) => ({ aliasId, name: part })),
  );
  // Each name is searched by itself, so that one more can only add to what is found.
  for (const [searchedAs, owners] of groupBy(names, ({ name }) => name)) {
    const aliasIds = owners.map(({ aliasId }) => aliasId);
    for (const name of searchedFormsOf(searchedAs, readings)) searchName(search, name, searchedAs, aliasIds);
  }
  return [...search.found]
    .map(([number, found]) => candidateOf(number, found, facts))
    .sort((a, b) => b.score - a.score || a.entryNumber - b.entryNumber);
}

/** Every entry that reaches the threshold or has one of the subject's ids, the highest score first. */
export function searchIndex(index: ListIndex, subject: Subject, options: SearchOptions = {}): Candidate[] {
  return runSearch(index, subject, options, shortlistOf);
}

/** The same search, scoring every listed name. It shows what the index saves and what it loses. */
export function scanAll(index: ListIndex, subject: Subject, options: SearchOptions = {}): Candidate[] {
  const everything = {
    whole: Infinity,
    inside: Infinity,
    mayBeDistinctive: true,
    mayJoin: true,
    unpaired: 0,
  };
  return runSearch(index, subject, options, ({ origins }) =>
    Array.from(origins, (_, number) => ({ number, ...everything })),
  );
}
